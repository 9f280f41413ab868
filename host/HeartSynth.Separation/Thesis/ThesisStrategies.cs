using System.Numerics.Tensors;
using HeartSynth.Separation.Beats;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Thesis;

/// <summary>The four strategies of Escobar 3.4.2, with the settings of 3.4.4 carried from 11,025 Hz to the working rate.</summary>
internal static class ThesisStrategies
{
    /// <summary>186 ms.</summary>
    public const int WindowSamples = 372;

    /// <summary>An overlap of 90%.</summary>
    public const int HopSamples = 37;

    /// <summary>9 ms.</summary>
    private const int FadeSamples = 18;

    private const int MaxSteps = 500;
    private const double Tolerance = 1e-4;

    public static float[] Heart(float[] sound, BeatMap beats, SeparationOptions options)
    {
        var assignment = new Assignment(sound, beats, options.Criterion);
        var random = new Random(options.Seed);
        float[] gate = Fade.Gate(beats.Sounds, sound.Length, FadeSamples);
        return options.Strategy switch
        {
            Strategy.Whole => Factorise(sound, 0),
            Strategy.Replace => Gated(Factorise(sound, 0)),
            Strategy.Masked => Gated(Factorise(Gated([.. sound]), 0)),
            _ => Gated(EachSound()),
        };

        // With the lung sound as the remainder, gating the heart is the same as fading between the input and the separated lung.
        float[] Gated(float[] samples)
        {
            TensorPrimitives.Multiply(samples, gate, samples);
            return samples;
        }

        float[] EachSound()
        {
            var heart = new float[sound.Length];
            foreach (Stretch stretch in beats.Sounds)
            {
                int start = Math.Max(0, stretch.Start - FadeSamples);
                Factorise(sound.AsSpan(start..Math.Min(sound.Length, stretch.End + FadeSamples)), start).CopyTo(heart, start);
            }

            return heart;
        }

        float[] Factorise(ReadOnlySpan<float> piece, int start)
        {
            var spectrum = new ShortTimeSpectrum(piece, WindowSamples, HopSamples);
            Factors factors = Nmf.Fit(Magnitudes.Of(spectrum), options.Rank, options.Beta, random, MaxSteps, Tolerance);
            return spectrum.Invert(WienerMask(factors, assignment.HeartComponents(factors, start, piece.Length)).Cells);
        }
    }

    /// <summary>The chosen components' share of W H, equation 3.9.</summary>
    private static Matrix WienerMask(Factors factors, int[] components)
    {
        Matrix total = factors.Product();
        var mask = new Matrix(total.Rows, total.Columns);
        for (int bin = 0; bin < mask.Rows; bin++)
        {
            foreach (int component in components)
            {
                factors.AddBinTo(bin, component, mask[bin]);
            }
        }

        TensorPrimitives.Divide(mask.Cells, total.Cells, mask.Cells);
        return mask;
    }
}
