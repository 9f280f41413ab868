using System.Runtime.InteropServices;
using HeartSynth.Core;
using HeartSynth.Signals;

namespace HeartSynth.Clinic.Review;

/// <summary>A waveform at 1 kHz for the review's script: 16-bit samples, where <see cref="Unit"/> is a usual peak.</summary>
internal sealed record Trace(byte[] Samples)
{
    public const int Unit = 8192;

    public static Trace Of(float[] samples, float? peak = null)
    {
        float gain = Unit / (peak ?? Filters.Peak(samples));
        short[] scaled = [.. samples.Select(sample => short.CreateSaturating(gain * sample))];
        return new Trace(MemoryMarshal.AsBytes(scaled.AsSpan()).ToArray());
    }
}

/// <summary>A spectrogram for the review's script: a byte for each bin of each frame, with 255 as the loudest.</summary>
internal sealed record Heatmap(int Frames, int Bins, double HopSeconds, double BinHz, byte[] Levels)
{
    public const int RangeDb = 42;

    /// <param name="samples">At the core's rate.</param>
    /// <param name="peak">The sample that sets the top of the scale.</param>
    public static Heatmap Of(float[] samples, float peak)
    {
        // A window of 40 ms keeps S1 and S2 narrow enough to show what lies between them.
        var spectrogram = new Spectrogram(samples, Capture.SampleRateHz, windowSamples: 40, hopSamples: 8);
        (int frames, int bins) = (spectrogram.FrameCount, spectrogram.BinCount);
        double topDb = 20 * Math.Log10(peak) - 6;
        byte[] levels = new byte[frames * bins];
        for (int i = 0; i < levels.Length; i++)
        {
            levels[i] = byte.CreateSaturating(255 * (1 + ((spectrogram.Decibels(i / bins, i % bins) - topDb) / RangeDb)));
        }

        return new Heatmap(frames, bins, spectrogram.HopSeconds, spectrogram.BinWidthHz, levels);
    }
}
