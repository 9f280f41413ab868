using System.Text;

namespace HeartSynth.Signals.Tests;

/// <summary>Assembles WAV files chunk by chunk, including those that no correct writer would make.</summary>
internal static class RawWav
{
    public static byte[] Riff(params byte[][] chunks) => Chunk("RIFF", [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)]);

    public static byte[] Chunk(string id, byte[] body, long? claimed = null, bool pad = true) =>
        [.. Encoding.ASCII.GetBytes(id), .. BitConverter.GetBytes((uint)(claimed ?? body.Length)), .. body,
            .. new byte[pad ? body.Length % 2 : 0]];

    public static byte[] Format(int channels = 1, int rateHz = 2000, int bits = 16, int tag = 1, int? frameBytes = null) => Chunk("fmt ",
    [
        .. BitConverter.GetBytes((ushort)tag), .. BitConverter.GetBytes((ushort)channels), .. BitConverter.GetBytes(rateHz),
        .. BitConverter.GetBytes(rateHz * channels * bits / 8), .. BitConverter.GetBytes((ushort)(frameBytes ?? (channels * bits / 8))),
        .. BitConverter.GetBytes((ushort)bits),
    ]);

    public static byte[] Pcm16(params float[][] channels) =>
        [.. channels[0].SelectMany((_, i) => channels.SelectMany(channel =>
            BitConverter.GetBytes((short)Math.Clamp(MathF.Round(channel[i] * 32768), -32768, 32767))))];

    /// <summary>A plain 16-bit file without tags.</summary>
    public static byte[] Of(int rateHz, params float[][] channels) => Riff(Format(channels.Length, rateHz), Chunk("data", Pcm16(channels)));

    public static byte[] OfFloats(params float[] samples) =>
        Riff(Format(bits: 32, tag: 3), Chunk("data", [.. samples.SelectMany(BitConverter.GetBytes)]));

    public static byte[] Written(Recording recording, WavEncoding encoding = WavEncoding.Pcm16)
    {
        var stream = new MemoryStream();
        WavWriter.Write(stream, recording, encoding);
        return stream.ToArray();
    }

    public static Recording Read(byte[] file, ReadOptions options = null) => RecordingReader.Read(new MemoryStream(file), "x.wav", options);

    public static string Refusal(byte[] file, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Read(file, options)).Message;
}
