using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core.Tests;

/// <summary>Test signals in codes, and the floating-point tools that the references share.</summary>
internal static class Waves
{
    public const double Loud = 1 << 21;

    public static int[] Of(int count, Func<int, double> sample) => [.. Enumerable.Range(0, count).Select(n => (int)Math.Round(sample(n)))];

    public static int[] Tone(double hz, int count, double amplitude = Loud, int rateHz = 1000) =>
        Of(count, n => amplitude * Math.Sin((2 * Math.PI * hz * n / rateHz) + 0.3));

    public static int[] Noise(int count, int seed, double amplitude = Loud)
    {
        var random = new Random(seed);
        return Of(count, _ => amplitude * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5));
    }

    public static int[] Sum(int[] a, int[] b) => [.. a.Zip(b, (x, y) => x + y)];

    /// <summary>A direct-form filter from rest, with a[0] = 1.</summary>
    public static double[] Filter(double[] b, double[] a, double[] x)
    {
        var y = new double[x.Length];
        for (int n = 0; n < x.Length; n++)
        {
            for (int k = 0; k <= n && k < Math.Max(a.Length, b.Length); k++)
            {
                y[n] += (k < b.Length ? b[k] * x[n - k] : 0) - (k > 0 && k < a.Length ? a[k] * y[n - k] : 0);
            }
        }

        return y;
    }

    public static double SnrDb(IEnumerable<double> reference, IEnumerable<int> actual) =>
        10 * Math.Log10(reference.Sum(x => x * x) / reference.Zip(actual, (x, y) => (x - y) * (x - y)).Sum());

    public static int Level(long packed, int band) => (int)((packed >> (band * BandEnvelopes.LaneBits)) & BandEnvelopes.LaneMask);
}
