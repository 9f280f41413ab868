using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>For where no beat is known: the heart is what lies in its usual band, and above all what is brief there.</summary>
internal static class BlindStrategy
{
    private const float LowHz = 27;
    private const float HighHz = 250;

    /// <summary>The heart's share of steady sound in its band.</summary>
    private const float SteadyShare = 0.5f;

    /// <summary>160 ms: longer than a heart sound, shorter than a breath.</summary>
    private const float BackgroundFrames = 10;

    /// <summary>A cell is brief as far as its power passes this many times the geometric mean around it.</summary>
    private const float BurstRatio = 1.5f;

    public static float[] Heart(float[] sound)
    {
        ShortTimeSpectrum spectrum = Frames.Of(sound);
        Matrix mask = Magnitudes.Of(spectrum);
        var smoother = new GaussianSmoother(mask.Columns, BackgroundFrames);
        var background = new float[mask.Columns];
        for (int bin = 0; bin < mask.Rows; bin++)
        {
            Span<float> row = mask[bin];
            TensorPrimitives.Log(row, background);
            smoother.Apply(background);
            TensorPrimitives.Exp(background, background);

            // mask = band × (1 − (1 − steady share) × min(1, ratio × (background / cell)²))
            TensorPrimitives.Divide(background, row, row);
            TensorPrimitives.Multiply(row, row, row);
            TensorPrimitives.Min(row, 1 / BurstRatio, row);
            float band = Frames.Band(bin, LowHz, HighHz);
            TensorPrimitives.Multiply(row, -band * (1 - SteadyShare) * BurstRatio, row);
            TensorPrimitives.Add(row, band, row);
        }

        return spectrum.Invert(mask.Cells);
    }
}
