using System.Text.Json;
using HeartSynth.Signals;

namespace HeartSynth.Synthesis.Augmentation;

/// <summary>The settings as JSON with comments. A name that is not known is an error, since a typo would silently keep a default.</summary>
internal static class SettingsFile
{
    private const int Version = 1;
    private const string VersionKey = "version";

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static string Format(AugmentationSettings settings)
    {
        IEnumerable<string> lines = Enum.GetValues<Effect>().Select(effect =>
        {
            (double probability, double from, double to) = settings[effect];
            string key = $"\"{AugmentationSettings.NameOf(effect)}\":";
            string value = FormattableString.Invariant($"{{ \"probability\": {probability}, \"from\": {from}, \"to\": {to} }},");
            return $"  {key,-22} {value,-52} // {AugmentationSettings.UnitOf(effect)}\n";
        });
        return $"{{\n{string.Concat(lines)}  \"{VersionKey}\": {Version}\n}}\n";
    }

    public static AugmentationSettings Read(string path)
    {
        JsonElement root = Parse(path);
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty(VersionKey, out JsonElement version))
        {
            throw new InputException(path, $"has no \"{VersionKey}\"; start from the output of: heartsynth augment settings");
        }

        if (Number(path, VersionKey, version) != Version)
        {
            throw new InputException(path, $"is of version {version}; this HeartSynth reads version {Version}");
        }

        Dictionary<string, Effect> effects = Enum.GetValues<Effect>().ToDictionary(AugmentationSettings.NameOf);
        AugmentationSettings settings = AugmentationSettings.Default;
        foreach (JsonProperty entry in Entries(path, "the file", root).Where(entry => entry.Name != VersionKey))
        {
            Effect effect = effects.TryGetValue(entry.Name, out Effect known)
                ? known
                : throw new InputException(path, $"\"{entry.Name}\" is no effect; there are {string.Join(", ", effects.Keys)}");
            EffectSetting setting = Entries(path, entry.Name, entry.Value).Aggregate(settings[effect], (sum, field) => field.Name switch
            {
                "probability" => sum with { Probability = Number(path, entry.Name, field.Value) },
                "from" => sum with { From = Number(path, entry.Name, field.Value) },
                "to" => sum with { To = Number(path, entry.Name, field.Value) },
                _ => throw new InputException(path, $"{entry.Name}: \"{field.Name}\" is not probability, from or to"),
            });
            settings = AugmentationSettings.FindProblem(effect, setting) is { } problem
                ? throw new InputException(path, problem)
                : settings.With(effect, setting);
        }

        return settings;
    }

    private static JsonElement Parse(string path)
    {
        try
        {
            return JsonElement.Parse(InputFile.ReadText(path, "a settings file", maxMegabytes: 1), Lenient);
        }
        catch (JsonException error)
        {
            throw new InputException(path, $"is not JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}", error);
        }
    }

    private static JsonProperty[] Entries(string path, string where, JsonElement element)
    {
        JsonProperty[] entries = element.ValueKind == JsonValueKind.Object
            ? [.. element.EnumerateObject()]
            : throw new InputException(path, $"{where} must be like {{ \"probability\": 0.5 }}");
        return entries.CountBy(entry => entry.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new InputException(path, $"{where} has \"{repeated}\" twice")
            : entries;
    }

    private static double Number(string path, string where, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number)
            ? number
            : throw new InputException(path, $"{where}: {value.GetRawText()} is not a number");
}
