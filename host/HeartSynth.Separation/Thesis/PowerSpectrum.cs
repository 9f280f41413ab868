using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Thesis;

/// <summary>How the thesis compares spectra, both to assign components and to score a result.</summary>
internal static class PowerSpectrum
{
    /// <summary>Welch's estimate with an overlap of 75%, on an arbitrary scale.</summary>
    public static float[] Of(ReadOnlySpan<float> samples, int windowSamples)
    {
        var spectrum = new ShortTimeSpectrum(samples, windowSamples, windowSamples / 4);
        var magnitudes = new Matrix(spectrum.BinCount, spectrum.Magnitudes());
        return [.. Enumerable.Range(0, magnitudes.Rows).Select(bin => TensorPrimitives.SumOfSquares(magnitudes[bin]))];
    }

    /// <summary>Pearson's; NaN if either is constant.</summary>
    public static double Correlation(ReadOnlySpan<float> first, ReadOnlySpan<float> second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(Widen(first), Widen(second));

    private static double[] Widen(ReadOnlySpan<float> values)
    {
        var wide = new double[values.Length];
        TensorPrimitives.ConvertChecked(values, wide.AsSpan());
        return wide;
    }
}
