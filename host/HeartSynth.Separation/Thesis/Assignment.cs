using System.Numerics.Tensors;
using HeartSynth.Separation.Beats;
using HeartSynth.Separation.Factorisation;

namespace HeartSynth.Separation.Thesis;

/// <summary>The three criteria of Escobar 3.4.3. A component is the heart's if it scores at least the mean of all.</summary>
internal sealed class Assignment(float[] sound, BeatMap beats, Criterion criterion)
{
    /// <summary>The thesis leaves this share open.</summary>
    private const float EnergyShare = 0.85f;

    private readonly float[] _inSound = Fade.Gate(beats.Sounds, sound.Length, fadeSamples: 0);

    private readonly float[][] _lungSpectra = criterion != Criterion.Correlation ? [] : [.. beats.Stretches
        .Where(stretch => !stretch.IsSound)
        .Select(stretch => PowerSpectrum.Of(sound.AsSpan(stretch.Start, stretch.Length), ThesisStrategies.WindowSamples))];

    /// <param name="factors">Of a piece of the sound.</param>
    /// <param name="start">The piece's first sample.</param>
    /// <param name="length">Its samples.</param>
    public int[] HeartComponents(Factors factors, int start, int length)
    {
        double[] scores = [.. Enumerable.Range(0, factors.Rank).Select(component => criterion switch
        {
            Criterion.Spectrum => EnergyEdge(factors.Spectra[component]),
            Criterion.Correlation => -LungLikeness(factors.Spectra[component]),
            _ => Agreement(factors.Activations[component], _inSound.AsSpan(start, length)),
        })];
        double mean = scores.Average();
        return [.. Enumerable.Range(0, scores.Length).Where(component => scores[component] >= mean)];
    }

    /// <summary>Equation 3.20: the bin below which most of the energy lies.</summary>
    private static int EnergyEdge(ReadOnlySpan<float> spectrum)
    {
        float wanted = EnergyShare * TensorPrimitives.SumOfSquares(spectrum);
        int bin = 0;
        while (bin < spectrum.Length - 1 && (wanted -= spectrum[bin] * spectrum[bin]) > 0)
        {
            bin++;
        }

        return bin;
    }

    /// <summary>Equation 3.28: how often the activation is above its mean exactly when a heart sound is there.</summary>
    private static double Agreement(ReadOnlySpan<float> activations, ReadOnlySpan<float> inSound)
    {
        var stretched = new float[inSound.Length];
        for (int i = 0; i < stretched.Length; i++)
        {
            (int frame, int past) = Math.DivRem(i, ThesisStrategies.HopSamples);
            stretched[i] = float.Lerp(activations[frame], activations[frame + 1], (float)past / ThesisStrategies.HopSamples);
        }

        float mean = TensorPrimitives.Average<float>(stretched);
        int agreed = 0;
        for (int i = 0; i < stretched.Length; i++)
        {
            agreed += (stretched[i] >= mean) == (inSound[i] > 0) ? 1 : 0;
        }

        return (double)agreed / stretched.Length;
    }

    /// <summary>Equation 3.24: the best correlation with any stretch between the heart sounds.</summary>
    private double LungLikeness(ReadOnlySpan<float> spectrum)
    {
        double best = -1;
        foreach (float[] lung in _lungSpectra)
        {
            best = double.MaxNumber(best, PowerSpectrum.Correlation(spectrum, lung));
        }

        return best;
    }
}
