using HeartSynth.Signals;
using HeartSynth.Synthesis.Augmentation;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Tests.Augmentation;

/// <summary>Recordings to augment, and measures of them that share no code with the effects.</summary>
internal static class Specimens
{
    public const int RateHz = 2000;

    public static SyntheticPatient Patient { get; } =
        PatientModel.Generate(new PatientOptions { Seed = 5, Seconds = 6, SampleRateHz = RateHz, Ecg = true, NoiseDb = -10 });

    /// <summary>With banks, so that every effect can run.</summary>
    public static Augmenter Stocked(AugmentationSettings settings = null) =>
        new(settings) { SoundNoise = new([White(3, 4000, seed: 1)]), EcgNoise = new([White(20, 360, seed: 2)]) };

    public static AugmentationSettings Always(params Effect[] effects) => effects.Aggregate(
        AugmentationSettings.Default.Only(), (settings, effect) => settings.With(effect, settings[effect] with { Probability = 1 }));

    public static Recording Sound(int rateHz, params float[][] channels) =>
        new(rateHz, [.. channels.Select((samples, index) => new Channel($"m{index}", ChannelKind.Sound, samples))]);

    public static Recording White(double seconds, int rateHz, int seed)
    {
        var random = new Random(seed);
        return Sound(rateHz, [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(_ => random.NextSingle() - 0.5f)]);
    }

    public static float[] Tones(double seconds, params double[] hz) =>
        [.. Enumerable.Range(0, (int)(seconds * RateHz)).Select(i => (float)hz.Sum(one => 0.1 * Math.Sin(Math.Tau * one * i / RateHz)))];

    /// <summary>The amplitude at one frequency, by a plain Fourier sum.</summary>
    public static double Amplitude(float[] samples, double hz) => 2 * samples
        .Select((sample, i) => System.Numerics.Complex.FromPolarCoordinates(sample, Math.Tau * hz * i / RateHz))
        .Aggregate((sum, term) => sum + term).Magnitude / samples.Length;

    public static double Decibels(double amplitudeRatio) => 20 * Math.Log10(amplitudeRatio);
}
