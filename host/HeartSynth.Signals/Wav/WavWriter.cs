using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace HeartSynth.Signals;

public enum WavEncoding
{
    Pcm16,
    Pcm24,
    Pcm32,

    [SuppressMessage("Naming", "CA1720", Justification = "It is what audio programs call this encoding.")]
    Float32,
}

/// <summary>
/// Writes WAV files. Integers are rounded without dither and saturate at full scale. Channel names and kinds are kept as tags.
/// </summary>
public static class WavWriter
{
    /// <summary>Writes the file whole or not at all.</summary>
    public static void Write(string path, Recording recording, WavEncoding encoding) =>
        AtomicFile.Write(path, stream => Write(stream, recording, encoding));

    /// <summary>The stream need not seek, and is left open.</summary>
    public static void Write(Stream stream, Recording recording, WavEncoding encoding)
    {
        WriteHeader(stream, recording, recording.SampleCount, encoding);
        WriteSamples(stream, recording, encoding);
        stream.Write(new byte[(long)recording.SampleCount * recording.Channels.Count * (FormatOf(encoding).Bits() / 8) % 2]);
    }

    /// <summary>
    /// Starts a file that is written a stretch at a time by <see cref="WriteSamples"/>. If the samples come to an odd number of bytes,
    /// a zero must follow them.
    /// </summary>
    /// <param name="stream">Where to.</param>
    /// <param name="recording">Any stretch: it gives the rate, the channels and the tags.</param>
    /// <param name="sampleCount">Samples per channel in the whole file.</param>
    /// <param name="encoding">The same for every stretch.</param>
    /// <exception cref="IOException">The file would pass the format's 4 GB.</exception>
    public static void WriteHeader(Stream stream, Recording recording, long sampleCount, WavEncoding encoding)
    {
        SampleFormat format = FormatOf(encoding);
        var layout = new WavFormat(format, recording.Channels.Count, recording.SampleRateHz);
        long dataBytes = sampleCount * layout.FrameBytes;
        byte[] info = WavInfo.Create(TagText.Format(ChannelTags.Describe(recording)));
        long riffBytes = 4 + (format.IsFloat() ? 38 : 24) + 8 + info.Length + 8 + dataBytes + (dataBytes % 2);
        if (riffBytes > uint.MaxValue)
        {
            throw new IOException("a WAV file holds at most 4 GB; lower the rate first with: heartsynth convert --rate 4000");
        }

        // The plain header, even for many channels: the extensible one only adds loudspeaker positions, and fewer programs read it.
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write("RIFF"u8);
        writer.Write((uint)riffBytes);
        writer.Write("WAVEfmt "u8);
        writer.Write(format.IsFloat() ? 18 : 16);
        writer.Write(format.IsFloat() ? WavFormat.FloatTag : WavFormat.IntegerTag);
        writer.Write((ushort)layout.ChannelCount);
        writer.Write(layout.SampleRateHz);
        writer.Write(layout.SampleRateHz * layout.FrameBytes);
        writer.Write((ushort)layout.FrameBytes);
        writer.Write((ushort)format.Bits());
        if (format.IsFloat())
        {
            writer.Write((ushort)0);
            writer.Write("fact"u8);
            writer.Write(4);
            writer.Write((uint)sampleCount);
        }

        // Tags come first, so that a copy that is cut short still says that it is synthetic.
        writer.Write("LIST"u8);
        writer.Write(info.Length);
        writer.Write(info);
        writer.Write("data"u8);
        writer.Write((uint)dataBytes);
    }

    /// <summary>Appends the next stretch to a file that <see cref="WriteHeader"/> began.</summary>
    public static void WriteSamples(Stream stream, Recording stretch, WavEncoding encoding) =>
        SampleCodec.Encode(stream, stretch, FormatOf(encoding), least: -FormatOf(encoding).FullScale());

    /// <summary>The smallest encoding that changes no sample.</summary>
    public static WavEncoding ExactEncoding(Recording recording) =>
        SampleFormat.Signed16.HoldsExactly(recording) ? WavEncoding.Pcm16
        : SampleFormat.Signed24.HoldsExactly(recording) ? WavEncoding.Pcm24
        : WavEncoding.Float32;

    private static SampleFormat FormatOf(WavEncoding encoding) => encoding switch
    {
        WavEncoding.Pcm16 => SampleFormat.Signed16,
        WavEncoding.Pcm24 => SampleFormat.Signed24,
        WavEncoding.Pcm32 => SampleFormat.Signed32,
        WavEncoding.Float32 => SampleFormat.Float32,
        _ => throw new ArgumentOutOfRangeException(nameof(encoding)),
    };
}
