using System.Collections.Concurrent;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Augmentation;

/// <summary>Recordings from which pieces are drawn and added as noise. Safe on several threads.</summary>
public sealed class NoiseBank
{
    private readonly (float[] Samples, int RateHz)[] _clips;
    private readonly ConcurrentDictionary<(int Clip, int RateHz), float[]> _resampled = new();

    /// <param name="recordings">Every channel that is not flat becomes a clip. Their order is part of what a seed gives.</param>
    /// <exception cref="ArgumentException">There is no such channel.</exception>
    public NoiseBank(IEnumerable<Recording> recordings)
    {
        _clips = [.. recordings.SelectMany(recording => recording.Channels
            .Where(channel => !Take.IsFlat(channel.Samples))
            .Select(channel => (channel.Samples, recording.SampleRateHz)))];
        if (_clips.Length == 0)
        {
            throw new ArgumentException("The noise recordings are all silent.");
        }
    }

    /// <summary>
    /// Reads the sound channels of these files, or with <see cref="ChannelKind.Ecg"/> the first channel of each as an ECG.
    /// </summary>
    /// <exception cref="InputException">One cannot be read, or has no such channel.</exception>
    public static NoiseBank Read(IEnumerable<ManifestRow> rows, ChannelKind kind = ChannelKind.Sound) => new(rows.Select(row =>
    {
        Recording recording = RecordingReader.Read(row.Path, new ReadOptions { EcgChannel = kind == ChannelKind.Ecg ? 1 : null });
        Channel[] channels = [.. recording.Channels.Where(channel => channel.Kind == kind && !Take.IsFlat(channel.Samples))];
        return channels.Length > 0 ? new Recording(recording.SampleRateHz, channels) : throw new InputException(row.Path, "holds no noise");
    }));

    /// <summary>A piece from a random place in a random clip. Past an end it runs backwards, so it never jumps.</summary>
    internal float[] Draw(int sampleCount, int rateHz, Dice dice)
    {
        float[] clip = _resampled.GetOrAdd(
            ((int)dice.Uniform(0, _clips.Length), rateHz),
            key => Resampler.Resample(_clips[key.Clip].Samples, _clips[key.Clip].RateHz, key.RateHz));
        long start = (long)dice.Uniform(0, clip.Length > sampleCount ? clip.Length - sampleCount : clip.Length);
        var piece = new float[sampleCount];
        for (int i = 0; i < piece.Length; i++)
        {
            long position = (start + i) % (2L * clip.Length);
            piece[i] = clip[Math.Min(position, (2L * clip.Length) - 1 - position)];
        }

        return piece;
    }
}
