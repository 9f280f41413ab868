using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Separation;

namespace HeartSynth.Cli.Separation;

/// <summary>The options of the factorisation, which read the same when separating and when evaluating.</summary>
internal sealed class FactorOptions(string componentsDescription)
{
    public Option<int?> Beta { get; } = new Option<int?>("--beta")
    {
        Description = "For the thesis's strategies: 0 Itakura-Saito, 1 Kullback-Leibler, 2 least squares (the default).",
        HelpName = "0|1|2",
    }.Within(0, 2);

    public Option<int?> Components { get; } =
        new Option<int?>("--components") { Description = componentsDescription, HelpName = "K" }.Within(2, SeparationOptions.MaxComponents);

    public Option<int> Seed { get; } = SharedOptions.Seed();

    /// <summary>An option that takes one of an enum's names, in lower case with hyphens.</summary>
    public static Option<string?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong([.. Enum.GetValues<T>().Select(NameOf)]);

    /// <summary>The enum's first value if the option is absent.</summary>
    public static T Chosen<T>(ParseResult parsed, Option<string?> option)
        where T : struct, Enum => Enum.GetValues<T>().FirstOrDefault(value => NameOf(value) == parsed.GetValue(option));

    public SeparationOptions Read(ParseResult parsed)
    {
        var options = new SeparationOptions { Components = parsed.GetValue(Components), Seed = parsed.GetValue(Seed) };
        return options with { Beta = parsed.GetValue(Beta) ?? options.Beta };
    }

    private static string NameOf<T>(T value)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
