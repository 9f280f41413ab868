using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>
/// Hands back to the heart what the beat model missed. With an irregular rhythm or misplaced beats, much low sound is left over. If that
/// is loud against the heart sound that was found, against the breath above it and against the rumble below it, no lung is likely to have
/// made it, and the split falls back to one by pitch.
/// </summary>
internal static class Leftover
{
    // A logistic curve in the three log ratios, fitted for mean SDR on the tuning half of the human and the manikin mixtures.
    private const double Bias = -9.5;
    private const double HeartWeight = 2.25;
    private const double BreathWeight = 1.5;
    private const double RumbleWeight = 1.6;

    private const float LowHz = 15;
    private const float HighHz = 300;

    /// <summary>Adds the heart's share of <paramref name="sound"/> less <paramref name="heart"/> to <paramref name="heart"/>.</summary>
    /// <param name="sound">The mixture.</param>
    /// <param name="heart">The beat model's estimate.</param>
    /// <param name="known">For each frame, how far its beat is known. Only there does what is left over say anything.</param>
    public static void Reclaim(float[] sound, float[] heart, float[] known)
    {
        var rest = new float[sound.Length];
        TensorPrimitives.Subtract(sound, heart, rest);
        ShortTimeSpectrum spectrum = Frames.Of(rest);
        Matrix left = Magnitudes.Of(spectrum);
        double low = LogPower(left, 30, 150, known);
        double logit = Bias
            + (HeartWeight * (low - LogPower(Magnitudes.Of(Frames.Of(heart)), 30, 150, known)))
            + (BreathWeight * (low - LogPower(left, 200, 800, known)))
            + (RumbleWeight * (low - LogPower(left, 0, 30, known)));
        float share = (float)(1 / (1 + Math.Exp(-logit)));

        var mask = new Matrix(left.Rows, left.Columns);
        for (int bin = 0; bin < mask.Rows; bin++)
        {
            mask[bin].Fill(share * Frames.Band(bin, LowHz, HighHz));
        }

        TensorPrimitives.Add(heart, spectrum.Invert(mask.Cells), heart);
    }

    private static double LogPower(Matrix magnitudes, float fromHz, float toHz, float[] known)
    {
        var weighted = new float[known.Length];
        double power = double.Epsilon;
        for (int bin = (int)MathF.Ceiling(fromHz / Frames.BinWidthHz); bin * Frames.BinWidthHz < toHz; bin++)
        {
            TensorPrimitives.Multiply(magnitudes[bin], known, weighted);
            power += TensorPrimitives.Dot(weighted, magnitudes[bin]);
        }

        return Math.Log(power);
    }
}
