using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HeartSynth.Separation.Beats;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>
/// Predicts the waveform of each S1 and S2 from its neighbours, never from itself. Valve sounds repeat wave for wave and breath does
/// not, so this parts the two even where they share a time and a pitch, which no mask can do.
/// </summary>
internal static class BeatEcho
{
    /// <summary>On each side.</summary>
    private const int Neighbours = 8;

    /// <summary>30 ms, which covers the error of a located sound.</summary>
    private const int MaxLagSamples = 60;

    /// <summary>Half a fade, which is centred on the sound's edge.</summary>
    private const int EdgeSamples = 20;

    /// <summary>What is marked as longer than half a second is no valve sound.</summary>
    private const int MaxSoundSamples = 1000;

    private static readonly float[] Rise = [.. Enumerable.Range(0, 2 * EdgeSamples).Select(i => Fade.Rise(i, 2 * EdgeSamples))];

    /// <param name="heart">A first estimate of the heart sound.</param>
    /// <param name="beats">Where the sounds are.</param>
    public static float[] Of(float[] heart, BeatMap beats)
    {
        const int Pad = MaxSoundSamples + MaxLagSamples + EdgeSamples;
        var padded = new float[heart.Length + (2 * Pad)];
        heart.CopyTo(padded, Pad);
        var echo = new float[padded.Length];
        foreach (HeartState state in new[] { HeartState.S1, HeartState.S2 })
        {
            Stretch[] sounds = [.. beats.Stretches
                .Where(sound => sound.State == state && sound.Length is > 2 * EdgeSamples and <= MaxSoundSamples)
                .Select(sound => sound with { Start = sound.Start + Pad, End = sound.End + Pad })];
            for (int index = 0; index < sounds.Length; index++)
            {
                AddPrediction(padded, sounds, index, echo);
            }
        }

        return echo[Pad..^Pad];
    }

    private static void AddPrediction(float[] heart, Stretch[] sounds, int index, float[] echo)
    {
        Stretch sound = sounds[index];
        var sum = new float[sound.Length + (2 * EdgeSamples)];
        float total = float.Epsilon;
        int first = Math.Clamp(index - Neighbours, 0, Math.Max(0, sounds.Length - 1 - (2 * Neighbours)));
        for (int other = first; other < sounds.Length && other <= first + (2 * Neighbours); other++)
        {
            if (other != index)
            {
                int centred = (sounds[other].Start + sounds[other].End - sound.Length) / 2;
                (int start, float likeness) = Align(heart.AsSpan(sound.Start, sound.Length), heart, centred);

                // The ratio of what the two share to what they do not, kept finite.
                float weight = likeness / (1.02f - likeness);
                TensorPrimitives.MultiplyAdd(heart.AsSpan(start - EdgeSamples, sum.Length), weight, sum, sum);
                total += weight;
            }
        }

        for (int i = 0; i < sum.Length; i++)
        {
            int fromEdge = Math.Min(i, sum.Length - 1 - i);
            echo[sound.Start - EdgeSamples + i] += sum[i] / total * (fromEdge < Rise.Length ? Rise[fromEdge] : 1);
        }
    }

    /// <summary>The start near <paramref name="centred"/> that matches the sound best, and the square of that correlation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Start, float Likeness) Align(ReadOnlySpan<float> sound, float[] heart, int centred)
    {
        double soundEnergy = TensorPrimitives.SumOfSquares(sound);
        double energy = TensorPrimitives.SumOfSquares(heart.AsSpan(centred - MaxLagSamples, sound.Length));
        (int Start, double Likeness) best = (centred, 0);
        for (int start = centred - MaxLagSamples; start < centred + MaxLagSamples; start++)
        {
            double product = TensorPrimitives.Dot(sound, heart.AsSpan(start, sound.Length));
            double likeness = product * product / ((Math.Max(0, energy) * soundEnergy) + 1e-20);
            best = product > 0 && likeness > best.Likeness ? (start, likeness) : best;
            (double leaving, double entering) = (heart[start], heart[start + sound.Length]);
            energy += (entering * entering) - (leaving * leaving);
        }

        return (best.Start, (float)Math.Min(1, best.Likeness));
    }
}
