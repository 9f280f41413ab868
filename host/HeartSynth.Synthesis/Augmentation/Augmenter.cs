using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Augmentation.Effects;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Augmentation;

/// <summary>An augmented copy, at its source's rate, with each channel's peak as it was.</summary>
/// <param name="Recording">Its tags say that it is augmented, and how.</param>
/// <param name="Segments">Warped with the sound; null if none were given.</param>
/// <param name="Stretch">What to multiply any other time in the source by.</param>
/// <param name="Effects">Those that ran, in order.</param>
public sealed record AugmentedRecording(
    Recording Recording, IReadOnlyList<Segment>? Segments, double Stretch, IReadOnlyList<Effect> Effects);

/// <summary>
/// Makes varied copies of recordings. A copy depends only on its source, the settings, the noise banks and the seed, and each effect
/// draws from a stream of its own, so turning one off leaves the draws of the others as they were. Safe on several threads.
/// </summary>
public sealed class Augmenter(AugmentationSettings? settings = null)
{
    /// <summary>The <c>origin</c> of the copies, in manifests and WAV tags.</summary>
    public const string Origin = "augmented";

    public AugmentationSettings Settings { get; } = settings ?? AugmentationSettings.Default;

    public NoiseBank? SoundNoise { get; init; }

    public NoiseBank? EcgNoise { get; init; }

    public NoiseBank? Lungs { get; init; }

    /// <summary>A seed for one copy of one recording, which does not depend on what else is augmented or in which order.</summary>
    public static long SeedOf(int seed, string name, int copy) =>
        BinaryPrimitives.ReadInt64LittleEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed} {copy} {name}"))));

    /// <summary>
    /// The sound channels as a fixed kind of sensor would hear them. These lie apart from <see cref="Effect.Sensor"/>'s draws.
    /// </summary>
    public static Recording Through(SensorKind sensor, Recording recording)
    {
        var take = new Take(recording);
        take.Filter(take.Sounds, Sensors.ResponseOf(sensor));
        return take.Finish(TagsOf(recording, [Effect.Sensor]));
    }

    /// <summary>Runs each effect with its probability. The source is not changed.</summary>
    public AugmentedRecording Augment(Recording recording, IReadOnlyList<Segment>? segments, long seed) =>
        Run(recording, segments, seed, Settings);

    /// <summary>Runs one effect for certain, for a study of robustness.</summary>
    /// <param name="effect">Its description says what the amount means.</param>
    /// <param name="recording">Not changed.</param>
    /// <param name="seed">For whatever the amount leaves open.</param>
    /// <param name="amount">Null draws it from the settings' range.</param>
    /// <exception cref="InvalidOperationException">The effect needs a noise bank, and there is none.</exception>
    public Recording Apply(Effect effect, Recording recording, long seed, double? amount = null)
    {
        if (LacksBank(effect))
        {
            throw new InvalidOperationException($"{effect} needs a bank of noise recordings.");
        }

        var always = new EffectSetting(1, amount ?? Settings[effect].From, amount ?? Settings[effect].To);
        return Run(recording, null, seed, Settings.Only().With(effect, always)).Recording;
    }

    /// <summary>What a copy's <c>origin</c> is, given its source's.</summary>
    internal static string OriginAfter(string? origin) => origin is null ? Origin : $"{origin}+{Origin}";

    private static Dictionary<string, string> TagsOf(Recording source, List<Effect> effects) => new(source.Tags)
    {
        ["origin"] = OriginAfter(source.Tags.GetValueOrDefault("origin")),
        ["effects"] = effects.Count == 0 ? "none" : string.Join(' ', effects.Select(AugmentationSettings.NameOf)),
    };

    private static Track[] TracksOf(Effect effect, Take take) => effect switch
    {
        Effect.EcgNoise or Effect.EcgWander or Effect.EcgEqualiser or Effect.EcgRealNoise => [.. take.Ecgs],
        Effect.TimeWarp or Effect.Hum or Effect.Vest => [.. take.Live],
        _ => [.. take.Sounds],
    };

    private bool LacksBank(Effect effect) =>
        (effect == Effect.RealNoise && SoundNoise is null) || (effect == Effect.EcgRealNoise && EcgNoise is null);

    private AugmentedRecording Run(Recording recording, IReadOnlyList<Segment>? segments, long seed, AugmentationSettings chosen)
    {
        var take = new Take(recording);
        var ran = new List<Effect>();
        foreach (Effect effect in Enum.GetValues<Effect>())
        {
            var dice = new Dice(seed, DiceStream.Augmentation, (int)effect);
            (double probability, double from, double to) = chosen[effect];
            if (dice.Uniform() < probability && !LacksBank(effect) && TracksOf(effect, take) is [_, ..] tracks)
            {
                Run(effect, take, tracks, dice.Uniform(from, to), dice);
                ran.Add(effect);
            }
        }

        Segment[]? warped =
            segments?.Select(part => new Segment(part.StartSeconds * take.Stretch, part.EndSeconds * take.Stretch, part.State)).ToArray();
        return new AugmentedRecording(take.Finish(TagsOf(recording, ran)), warped, take.Stretch, ran);
    }

    private void Run(Effect effect, Take take, Track[] tracks, double amount, Dice dice)
    {
        (int count, int rateHz) = (take.SampleCount, take.RateHz);
        Action run = effect switch
        {
            Effect.HarmonicPercussive => () => new HarmonicPercussive(rateHz, dice).Apply(tracks, amount),
            Effect.Noise or Effect.SecondNoise or Effect.EcgNoise => () => Mixing.AddHiss(tracks, amount, dice.Uniform(0, 0.1), dice),
            Effect.EcgWander => () => SlowSines.AddWander(take, amount, dice),
            Effect.TimeWarp => () => take.Warp(amount),
            Effect.Modulation => () => SlowSines.Modulate(take, amount, dice),
            Effect.Equaliser => () => take.Filter(tracks, Equaliser.Draw(2, 500, amount, dice)),
            Effect.EcgEqualiser => () => take.Filter(tracks, Equaliser.Draw(0.25, 100, amount, dice)),
            Effect.RealNoise => AddAlike(() => SoundNoise!.Draw(count, rateHz, dice)),
            Effect.EcgRealNoise => AddEach(() => EcgNoise!.Draw(count, rateHz, dice)),
            Effect.Lung => AddAlike(() => Lungs?.Draw(count, rateHz, dice) ?? Noises.Breath(count, rateHz, dice)),
            Effect.Friction => AddEach(() => Noises.Friction(count, rateHz, dice)),
            Effect.Room => AddEach(() => Noises.Room(count, rateHz, dice)),
            Effect.Sensor => () => take.Filter(tracks, Sensors.Draw(amount, dice)),
            Effect.Hum => AddAlike(() => Noises.Hum(count, rateHz, dice)),
            _ => () => Sensors.PassThroughVest(take, amount, dice),
        };
        run();

        // What fills the chest or the room reaches every sensor at once; a rub or an electrode's noise is one sensor's own.
        Action AddAlike(Func<float[]> noise) => () => Mixing.AddAtSnr(tracks, noise(), rateHz, amount);

        Action AddEach(Func<float[]> noise) => () => Array.ForEach(tracks, track => Mixing.AddAtSnr([track], noise(), rateHz, amount));
    }
}
