using System.Numerics.Tensors;

namespace HeartSynth.Screening.Baseline;

/// <summary>Normalised average Shannon energy (NASE), the thesis's equations 13 to 15, on samples at 1 kHz.</summary>
internal static class ShannonEnvelope
{
    /// <summary>Frame k is centred on k + 1 hops.</summary>
    public const int HopMs = 10;

    /// <summary>
    /// The thesis gives no frame size. A shorter frame follows the single cycles of a low band, and splits a sound into lobes.
    /// </summary>
    private const int FrameMs = 40;

    /// <summary>Frames above the mean energy, scaled so that the highest is 1; the others are 0. All 0 for a steady signal.</summary>
    public static double[] Of(ReadOnlySpan<float> samples)
    {
        var energy = new double[Math.Max(0, (samples.Length / HopMs) - 1)];
        double peak = energy.Length == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(samples));
        if (peak == 0)
        {
            return energy;
        }

        for (int frame = 0; frame < energy.Length; frame++)
        {
            int centre = (frame + 1) * HopMs;
            foreach (float sample in samples[Math.Max(0, centre - (FrameMs / 2))..Math.Min(samples.Length, centre + (FrameMs / 2))])
            {
                double square = sample / peak * (sample / peak);
                energy[frame] -= square > 0 ? square * Math.Log(square) : 0;
            }
        }

        // Equation 15 also divides by the deviation, which the final scaling would undo.
        double mean = energy.Average();
        double range = energy.Max() - mean;
        return [.. energy.Select(value => value > mean ? (value - mean) / range : 0)];
    }
}
