using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Evaluation;

/// <summary>What a method has to beat, and what a mask could do if it knew the sources.</summary>
internal static class Baselines
{
    /// <summary>A second-order Butterworth filter run forwards and backwards, so without delay.</summary>
    public static float[] HighPass(float[] samples, int rateHz, double cornerHz) =>
        Filter(samples, rateHz, hz => 1 / (1 + Math.Pow(cornerHz / hz, 4)));

    /// <inheritdoc cref="HighPass"/>
    public static float[] LowPass(float[] samples, int rateHz, double cornerHz) =>
        Filter(samples, rateHz, hz => 1 / (1 + Math.Pow(hz / cornerHz, 4)));

    /// <summary>The lung sound under the Wiener mask of the true sources, in windows of 64 ms.</summary>
    public static float[] IdealMask(Mixture mixture)
    {
        int window = mixture.Recording.SampleRateHz * 64 / 1000;
        float[] mask = [.. Magnitudes.Of(Spectrum(mixture.Lung)).Cells.Zip(
            Spectrum(mixture.Heart).Magnitudes(), (lung, heart) => lung * lung / ((lung * lung) + (heart * heart)))];
        return Spectrum(mixture.Recording.Channels[0].Samples).Invert(mask);

        ShortTimeSpectrum Spectrum(float[] samples) => new(samples, window, window / 4);
    }

    private static float[] Filter(float[] samples, int rateHz, Func<double, double> gainAtHz)
    {
        var spectrum = new ShortTimeSpectrum(samples, rateHz / 2, rateHz / 8);
        var mask = new Matrix(spectrum.BinCount, spectrum.FrameCount);
        for (int bin = 0; bin < mask.Rows; bin++)
        {
            mask[bin].Fill((float)gainAtHz(bin * rateHz / (2.0 * (mask.Rows - 1))));
        }

        return spectrum.Invert(mask.Cells);
    }
}
