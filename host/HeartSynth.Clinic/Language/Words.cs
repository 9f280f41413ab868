using System.Globalization;
using System.Resources;

namespace HeartSynth.Clinic.Language;

/// <summary>The sentences of one language, from Text.resx and its translations.</summary>
internal sealed class Words
{
    private static readonly ResourceManager Resources = new("HeartSynth.Clinic.Language.Text", typeof(Words).Assembly);

    private Words(string code) => Culture = CultureInfo.GetCultureInfo(code);

    public static Words English { get; } = new("en");

    public static IReadOnlyList<Words> All { get; } = [English, new("es")];

    public CultureInfo Culture { get; }

    public string Code => Culture.Name;

    public string this[string key, params object?[] values] =>
        string.Format(Culture, Resources.GetString(key, Culture) ?? throw new KeyNotFoundException($"No text is called {key}."), values);

    /// <summary>The first of these language tags that there are words for, or else English.</summary>
    public static Words For(IEnumerable<string?> tags) => tags
        .SelectMany(tag => All.Where(words => words.Code.Equals(tag?.Split('-')[0], StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault(English);

    public bool Has(string key) => Resources.GetString(key, Culture) is not null;

    /// <summary>The text called <c>group.VALUE</c>, or the bare number for a value that only newer firmware knows.</summary>
    public string Of(string group, Enum value) => Has($"{group}.{value}") ? this[$"{group}.{value}"] : value.ToString();
}
