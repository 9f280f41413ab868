using HeartSynth.Signals;

namespace HeartSynth.Synthesis.Tests.Parametric;

/// <summary>Measurements that use only samples and labels, so that they apply to real recordings as well.</summary>
internal static class Measure
{
    /// <summary>Median power over the beats, in the part of a state between two shares of its length.</summary>
    public static double LevelDb(
        float[] samples, int rateHz, IEnumerable<Segment> segments, HeartState state, double from = 0, double to = 1) =>
        LevelDb(samples, rateHz, Whole(segments, state).Select(segment => (
            double.Lerp(segment.StartSeconds, segment.EndSeconds, from), double.Lerp(segment.StartSeconds, segment.EndSeconds, to))));

    public static double LevelDb(float[] samples, int rateHz, IEnumerable<(double Start, double End)> windows) =>
        10 * Math.Log10(Median(windows
            .Select(window => (Start: (int)(window.Start * rateHz), End: (int)(window.End * rateHz)))
            .Where(window => window.Start >= 0 && window.End > window.Start && window.End <= samples.Length)
            .Select(window => samples[window.Start..window.End].Average(sample => (double)sample * sample))));

    /// <summary>The segments of a state, less any that the recording's ends may have cut.</summary>
    public static IEnumerable<Segment> Whole(IEnumerable<Segment> segments, HeartState state) =>
        segments.Skip(1).SkipLast(1).Where(segment => segment.State == state);

    /// <summary>25-50, 50-100, 100-200 and 200-400 Hz.</summary>
    public static float[][] Octaves(float[] samples, int rateHz) =>
        new EmpiricalWavelet([25, 50, 100, 200, 400], rateHz).Decompose(samples)[1..5];

    public static double[] Intervals(IReadOnlyList<double> times) => [.. times.Zip(times.Skip(1), (first, second) => second - first)];

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)(share * sorted.Length)];
    }
}
