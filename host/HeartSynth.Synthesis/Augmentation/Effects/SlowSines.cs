using System.Numerics.Tensors;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>Abbott's equations 13 and 14, which share one form: a sine near the rate of breathing, and a slower one.</summary>
internal static class SlowSines
{
    public static void Modulate(Take take, double maxDepth, Dice dice)
    {
        float[] sines = Draw(take, maxDepth, slowestHz: 0.01, dice);
        foreach (Track track in take.Sounds)
        {
            TensorPrimitives.MultiplyAdd(track.Samples, sines, track.Samples, track.Samples);
        }
    }

    public static void AddWander(Take take, double maxHeight, Dice dice)
    {
        float[] sines = Draw(take, maxHeight, slowestHz: 0.001, dice);
        foreach (Track track in take.Ecgs)
        {
            TensorPrimitives.Add(track.Samples, sines, track.Samples);
        }
    }

    private static float[] Draw(Take take, double maxAmplitude, double slowestHz, Dice dice)
    {
        var sum = new float[take.SampleCount];
        foreach (double hz in new[] { dice.Uniform(0.05, 0.5), dice.Uniform(slowestHz, 0.05) })
        {
            Noises.AddSine(sum, hz / take.RateHz, dice.Uniform(0.01, maxAmplitude), phase: dice.Uniform());
        }

        return sum;
    }
}
