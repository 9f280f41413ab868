using System.Numerics;
using FftFlat;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Baseline;

/// <summary>The thesis's modified EWT: in place of a whole bank, the one band of 40 Hz where S1 and S2 are strongest.</summary>
internal static class HeartBand
{
    private const double LowestCentreHz = 20;
    private const double HighestCentreHz = 150;
    private const double WidthHz = 40;

    public static float[] Extract(float[] samples, int sampleRateHz)
    {
        double centreHz = CentreHz(samples, sampleRateHz);
        double lowHz = Math.Max(1, centreHz - (WidthHz / 2));
        return new EmpiricalWavelet([lowHz, centreHz + (WidthHz / 2)], sampleRateHz).Band(samples, 1);
    }

    /// <summary>The frequency of the FFT's largest value between 20 and 150 Hz.</summary>
    public static double CentreHz(float[] samples, int sampleRateHz)
    {
        var bins = new Complex[BitOperations.RoundUpToPowerOf2((uint)Math.Max(sampleRateHz, samples.Length))];

        // An offset would become a step where the padding begins, and leak into the search.
        double mean = samples.Average();
        for (int n = 0; n < samples.Length; n++)
        {
            bins[n] = samples[n] - mean;
        }

        new FastFourierTransform(bins.Length).Forward(bins);
        double binHz = (double)sampleRateHz / bins.Length;
        int first = (int)Math.Ceiling(LowestCentreHz / binHz);
        return binHz * Enumerable.Range(first, (int)(HighestCentreHz / binHz) - first + 1).MaxBy(bin => bins[bin].Magnitude);
    }
}
