using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace HeartSynth.Neural.Segmenting;

/// <summary>
/// The network's input for one channel at 1 kHz: envelopes averaged over frames, and scaled so that gain does not matter.
/// </summary>
internal static class SegmenterFrames
{
    private const float MaxLogLevel = 6;

    /// <returns>[channel][frame].</returns>
    public static float[][] Of(float[] samples, SegmenterArchitecture design)
    {
        var envelopes = new Envelopes(samples);
        return [.. design.Inputs.SelectMany(input => envelopes.Of(input).SelectMany(envelope => input switch
        {
            SegmenterInput.Raw => Interleaved(envelope, design.FrameMs),
            _ => [Scaled(Averaged(envelope, design.FrameMs), input, design.LogLevels)],
        }))];
    }

    public static float[] Averaged(float[] values, int count)
    {
        var means = new float[(values.Length + count - 1) / count];
        for (int frame = 0; frame < means.Length; frame++)
        {
            ReadOnlySpan<float> part = values.AsSpan(frame * count, Math.Min(count, values.Length - (frame * count)));
            means[frame] = TensorPrimitives.Sum(part) / part.Length;
        }

        return means;
    }

    /// <summary>A waveform cannot be averaged, so each sample of a frame becomes a channel.</summary>
    private static float[][] Interleaved(float[] signal, int count) =>
    [
        .. Enumerable.Range(0, count).Select(phase =>
            Enumerable.Range(0, (signal.Length + count - 1) / count).Select(frame => signal.ElementAtOrDefault((frame * count) + phase))
                .ToArray()),
    ];

    private static float[] Scaled(float[] levels, SegmenterInput input, bool logLevels)
    {
        float least = TensorPrimitives.Min(levels);
        float most = TensorPrimitives.Max(levels);
        if (!logLevels || input is SegmenterInput.ModifiedHilbert || most <= least)
        {
            return Array.ConvertAll(levels, level => most > least ? (level - least) / (most - least) : 0);
        }

        float[] logs = input switch
        {
            SegmenterInput.FractalDimension => Array.ConvertAll(levels, exponent => 8 * exponent),
            SegmenterInput.BandEnergy or SegmenterInput.MultiScaleProduct =>
                Array.ConvertAll(levels, power => MathF.Log(power + (1e-8f * most)) / 2),
            _ => Array.ConvertAll(levels, amplitude => MathF.Log(amplitude + (1e-4f * most))),
        };
        float median = logs.Median();
        return Array.ConvertAll(logs, level => Math.Clamp(level - median, -MaxLogLevel, MaxLogLevel));
    }
}
