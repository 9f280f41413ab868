using System.Collections.Immutable;
using System.Text.Json;

namespace HeartSynth.Synthesis.Augmentation;

/// <summary>A setting for every effect. Immutable.</summary>
public sealed class AugmentationSettings
{
    private const string SnrDb = "SNR in dB";
    private const string PeakDb = "dB against the peak";

    private static readonly ImmutableSortedDictionary<Effect, Spec> Specs = new Dictionary<Effect, Spec>
    {
        [Effect.HarmonicPercussive] = new(new(0.75, 1, 1), 0, 1, "share of the remix"),
        [Effect.Noise] = new(new(0.075, -80, -40), -120, 0, PeakDb),
        [Effect.EcgNoise] = new(new(0.075, -80, -40), -120, 0, PeakDb),
        [Effect.EcgWander] = new(new(0.3, 0.2, 0.2), 0.01, 10, "greatest share of the peak"),
        [Effect.TimeWarp] = new(new(0.25, 1, 1.06), 0.5, 2, "factor"),
        [Effect.Modulation] = new(new(0.75, 0.25, 0.25), 0.01, 0.5, "greatest depth"),
        [Effect.SecondNoise] = new(new(0.075, -80, -40), -120, 0, PeakDb),
        [Effect.Equaliser] = new(new(0.25, 1, 1), 0, 10, "gain of each band"),
        [Effect.EcgEqualiser] = new(new(0.25, 1, 1), 0, 10, "gain of each band"),
        [Effect.RealNoise] = new(new(0.5, 10, 30), -20, 80, SnrDb),
        [Effect.EcgRealNoise] = new(new(0.5, 10, 30), -20, 80, SnrDb),
        [Effect.Lung] = new(new(0.3, 5, 25), -20, 80, SnrDb),
        [Effect.Friction] = new(new(0.15, 5, 25), -20, 80, SnrDb),
        [Effect.Room] = new(new(0.15, 10, 30), -20, 80, SnrDb),
        [Effect.Sensor] = new(new(0.5, 9, 9), 0, 24, "greatest resonance in dB"),
        [Effect.Hum] = new(new(0.1, 10, 35), -20, 80, SnrDb),
        [Effect.Vest] = new(new(0.25, -80, -60), -120, 0, PeakDb),
    }.ToImmutableSortedDictionary();

    private readonly ImmutableDictionary<Effect, EffectSetting> _settings;

    private AugmentationSettings(ImmutableDictionary<Effect, EffectSetting> settings) => _settings = settings;

    /// <summary>The paper's effects with its probabilities, and those that the vest meets.</summary>
    public static AugmentationSettings Default { get; } = new(Specs.ToImmutableDictionary(spec => spec.Key, spec => spec.Value.Default));

    /// <summary>The paper's effects alone.</summary>
    public static AugmentationSettings Paper { get; } = Default.Only([.. Specs.Keys.Where(effect => effect <= Effect.EcgRealNoise)]);

    public EffectSetting this[Effect effect] => _settings[effect];

    /// <summary>Reads a file like the text of <see cref="ToJson"/>. Whatever it leaves out keeps its default.</summary>
    /// <exception cref="Signals.InputException">It cannot be used.</exception>
    public static AugmentationSettings Read(string path) => SettingsFile.Read(path);

    /// <summary>As in a settings file and a manifest, such as <c>time-warp</c>.</summary>
    public static string NameOf(Effect effect) => JsonNamingPolicy.KebabCaseLower.ConvertName(effect.ToString());

    /// <exception cref="ArgumentException">The probability or the range is impossible.</exception>
    public AugmentationSettings With(Effect effect, EffectSetting setting) =>
        FindProblem(effect, setting) is { } problem ? throw new ArgumentException(problem) : new(_settings.SetItem(effect, setting));

    /// <summary>A copy in which every other effect never runs.</summary>
    public AugmentationSettings Only(params Effect[] effects) => new(_settings.ToImmutableDictionary(
        pair => pair.Key, pair => effects.Contains(pair.Key) ? pair.Value : pair.Value with { Probability = 0 }));

    /// <summary>A settings file, with each amount's meaning in a comment.</summary>
    public string ToJson() => SettingsFile.Format(this);

    internal static string UnitOf(Effect effect) => Specs[effect].Unit;

    internal static string? FindProblem(Effect effect, EffectSetting setting)
    {
        Spec spec = Specs[effect];
        FormattableString? problem = setting switch
        {
            { Probability: not (>= 0 and <= 1) } => $"the probability must be from 0 to 1, not {setting.Probability}",
            _ when !(setting.From >= spec.Least && setting.To <= spec.Most && setting.From <= setting.To) =>
                $"{setting.From} to {setting.To} is not a range within {spec.Least} to {spec.Most} ({spec.Unit})",
            _ => (FormattableString?)null,
        };
        return problem is null ? null : $"{NameOf(effect)}: {FormattableString.Invariant(problem)}";
    }

    private sealed record Spec(EffectSetting Default, double Least, double Most, string Unit);
}
