using System.Numerics.Tensors;
using HeartSynth.Separation.Beats;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>The default: a Wiener mask from the guided model, then the part that repeats, then a second mask on what is left.</summary>
internal static class GuidedStrategy
{
    /// <summary>A mask shrinks what it passes, so the echo may need to be louder than it came.</summary>
    private const float MaxEchoGain = 1.5f;

    private const float EchoSmoothingBins = 1.5f;

    public static float[] Heart(float[] sound, BeatMap beats, SeparationOptions options)
    {
        ShortTimeSpectrum mixture = Frames.Of(sound);
        var phases = new BeatPhases(beats, mixture.FrameCount);
        (float[] rough, Matrix power) = Filter(mixture, phases, options);
        ShortTimeSpectrum echo = Frames.Of(BeatEcho.Of(rough, beats));
        float[] repeating = echo.Invert(EchoGains(mixture, echo, power).Cells);

        var rest = new float[sound.Length];
        TensorPrimitives.Subtract(sound, repeating, rest);
        float[] heart = Filter(Frames.Of(rest), phases, options).Heart;
        TensorPrimitives.Add(heart, repeating, heart);
        Leftover.Reclaim(sound, heart, phases.Known);
        return heart;
    }

    /// <summary>The heart sound under a Wiener mask, and the expected power of both sources together.</summary>
    private static (float[] Heart, Matrix Power) Filter(ShortTimeSpectrum spectrum, BeatPhases phases, SeparationOptions options)
    {
        (Matrix mask, Matrix power) = GuidedModel.Powers(Magnitudes.Of(spectrum), phases, options);
        TensorPrimitives.Add(mask.Cells, power.Cells, power.Cells);
        TensorPrimitives.Divide(mask.Cells, power.Cells, mask.Cells);
        return (spectrum.Invert(mask.Cells), power);
    }

    /// <summary>
    /// For each bin, the weighted least-squares gain of the echo in the mixture. It falls to nothing at pitches where beats differ.
    /// </summary>
    private static Matrix EchoGains(ShortTimeSpectrum mixture, ShortTimeSpectrum echo, Matrix power)
    {
        var shared = new float[power.Rows];
        var own = new float[power.Rows];
        var weighted = new float[power.Columns];
        for (int bin = 0; bin < power.Rows; bin++)
        {
            Range cells = (bin * power.Columns)..((bin + 1) * power.Columns);
            Accumulate(bin, mixture.Real[cells], echo.Real[cells]);
            Accumulate(bin, mixture.Imaginary[cells], echo.Imaginary[cells]);
        }

        var smoother = new GaussianSmoother(power.Rows, EchoSmoothingBins);
        smoother.Apply(shared);
        smoother.Apply(own);
        var gains = new Matrix(power.Rows, power.Columns);
        for (int bin = 0; bin < power.Rows; bin++)
        {
            gains[bin].Fill(Math.Clamp(shared[bin] / (own[bin] + Nmf.Floor), 0, MaxEchoGain));
        }

        return gains;

        void Accumulate(int bin, ReadOnlySpan<float> ofMixture, ReadOnlySpan<float> ofEcho)
        {
            TensorPrimitives.Divide(ofEcho, power[bin], weighted);
            shared[bin] += TensorPrimitives.Dot(weighted, ofMixture);
            own[bin] += TensorPrimitives.Dot(weighted, ofEcho);
        }
    }
}
