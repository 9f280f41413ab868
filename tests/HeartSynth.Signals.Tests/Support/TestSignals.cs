namespace HeartSynth.Signals.Tests;

internal static class TestSignals
{
    public static float[] Tone(double hz, int rateHz, double seconds, double amplitude = 0.5) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => (float)(amplitude * Math.Sin(2 * Math.PI * hz * i / rateHz)))];

    /// <summary>Bursts of 55 Hz of uneven height, twice a second, over faint noise. The peak is a little under 1.</summary>
    public static float[] Beats(int rateHz, double seconds = 5, int seed = 1)
    {
        var random = new Random(seed);
        double[] heights = [.. Enumerable.Range(0, (int)(2 * seconds) + 1).Select(_ => 0.6 + (0.35 * random.NextDouble()))];
        return [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => (double)i / rateHz).Select(t => (float)(
            (heights[(int)(2 * t)] * Math.Exp(-Math.Pow(((t % 0.5) - 0.2) / 0.04, 2)) * Math.Sin((2 * Math.PI * 55 * t) + seed))
            + (0.02 * (random.NextDouble() - 0.5))))];
    }

    public static float[] Times(this float[] samples, double gain) => [.. samples.Select(sample => (float)(sample * gain))];

    public static float[] Rounded(this float[] samples, int bits)
    {
        float steps = 1 << (bits - 1);
        return [.. samples.Select(sample => Math.Clamp(MathF.Round(sample * steps), -steps, steps - 1) / steps)];
    }

    public static Recording Mono(float[] samples, int rateHz) => new(rateHz, [new Channel("AV", ChannelKind.Sound, samples)]);

    public static double MaxDifference(IEnumerable<float> first, IEnumerable<float> second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Max();
}
