using System.Numerics.Tensors;
using HeartSynth.Separation.Beats;
using HeartSynth.Separation.Guided;
using HeartSynth.Separation.Thesis;
using HeartSynth.Signals;

namespace HeartSynth.Separation;

/// <summary>The heart sound in one block of one microphone. The lung sound is what remains, so the two always sum to the input.</summary>
internal static class HeartEstimator
{
    /// <summary>Every strategy works at this rate, which holds the highest murmurs. What lies above 1 kHz is the lung's.</summary>
    public const int RateHz = 2000;

    /// <summary>50 ms, between a stretch whose beats are known and one whose beats are not.</summary>
    private const int HandoverSamples = 100;

    public static int WorkingCount(Recording input) =>
        (int)((((long)input.SampleCount * RateHz) + input.SampleRateHz - 1) / input.SampleRateHz);

    public static float[] Estimate(float[] samples, int rateHz, BeatMap beats, SeparationOptions options)
    {
        // An offset is no sound, and a fixed level lets the models use fixed floors.
        float[] sound = Resampler.Resample(samples, rateHz, RateHz);
        TensorPrimitives.Subtract(sound, TensorPrimitives.Average<float>(sound), sound);
        float peak = Math.Abs(TensorPrimitives.MaxMagnitude(sound));
        if (!float.IsNormal(peak))
        {
            return new float[samples.Length];
        }

        TensorPrimitives.Divide(sound, peak, sound);
        float[] heart = Estimate(sound, beats, options);
        TensorPrimitives.Multiply(heart, peak, heart);
        return Resampler.Resample(heart, RateHz, rateHz)[..samples.Length];
    }

    private static float[] Estimate(float[] sound, BeatMap beats, SeparationOptions options)
    {
        if (options.NeedsPositions && beats.Stretches.Count == 0)
        {
            return BlindStrategy.Heart(sound);
        }

        float[] heart = options.Strategy == Strategy.Guided
            ? GuidedStrategy.Heart(sound, beats, options)
            : ThesisStrategies.Heart(sound, beats, options);
        if (options.NeedsPositions && !beats.IsComplete)
        {
            TensorPrimitives.Lerp(BlindStrategy.Heart(sound), heart, Fade.Gate(beats.Stretches, sound.Length, HandoverSamples), heart);
        }

        return heart;
    }
}
