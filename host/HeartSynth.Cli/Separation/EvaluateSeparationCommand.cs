using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Separation;
using HeartSynth.Separation.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Separation;

internal sealed class EvaluateSeparationCommand
{
    private readonly Argument<string[]> _manifests = new Argument<string[]>("MANIFEST")
    {
        Description = "Mixtures, with their sources in the columns heart and lung; or, with --lungs, hearts with segments.",
        Arity = ArgumentArity.OneOrMore,
    }.OfPaths();

    private readonly Option<string?> _lungs =
        new Option<string?>("--lungs") { Description = "Lung recordings to mix with the hearts.", HelpName = "INPUT" }.NotEmpty();

    private readonly Option<int?> _count =
        new Option<int?>("--count") { Description = "How many mixtures to make, 50 by default.", HelpName = "N" }.Within(1, 2000);

    private readonly Option<bool> _murmurs =
        new("--murmurs") { Description = "Mix abnormal hearts, whole, in place of cleaned normal ones." };
    private readonly Option<double?> _lungAbove = new Option<double?>("--lung-above")
    {
        Description = "High-pass the lung recordings before mixing, to take out their rumble.",
        HelpName = "HZ",
    }.Within(1, 1000);

    private readonly Option<string?> _half =
        FactorOptions.Choice<PatientHalf>("--half", "Which patients to use. The default method was tuned on the half named tuning.");

    private readonly Option<bool> _quick = new("--quick") { Description = "Leave out the thesis's twelve methods." };
    private readonly FactorOptions _factors = new("The rank of the thesis's strategies, 2 by default.");
    private readonly Option<bool> _json = SharedOptions.Json();

    public static Command Create()
    {
        var self = new EvaluateSeparationCommand();
        var command = new Command("separation", "Score every way of separating heart from lung sound on mixtures of known sources.")
        {
            self._manifests, self._lungs, self._count, self._murmurs, self._lungAbove, self._half, self._quick,
            self._factors.Beta, self._factors.Components, self._factors.Seed, self._json,
        };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var batch = new Batch();
        SeparationOptions factors = _factors.Read(parsed);
        IReadOnlyList<ManifestRow> rows = batch.Expand(parsed.GetRequiredValue(_manifests));
        IReadOnlyList<Mixture> mixtures =
            parsed.GetValue(_lungs) is { } lungs ? Make(parsed, batch, rows, lungs) : Read(parsed, batch, rows);
        BeatLocator core = new CoreLocator().Locate;
        SeparationOptions? thesis = parsed.GetValue(_quick) ? null : factors;
        Trial[] trials = [.. batch.Collect(mixtures, mixture => SeparationStudy.Run(mixture, core, thesis)).SelectMany(ofOne => ofOne)];
        if (trials.Length == 0)
        {
            Terminal.Error("there is no mixture to score");
            return ExitCode.Failed;
        }

        TrialTable.Print(trials, factors.Seed, parsed.GetValue(_murmurs), parsed.GetValue(_json));
        return batch.ExitCode;
    }

    private List<Mixture> Read(ParseResult parsed, Batch batch, IReadOnlyList<ManifestRow> rows)
    {
        if (parsed.GetValue(_count) is not null || parsed.GetValue(_murmurs) || parsed.GetValue(_lungAbove) is not null
            || (rows.Count > 0 && rows.All(row => row["heart"] is null)))
        {
            throw new UsageException("Give a manifest of mixtures with the columns heart and lung, or add --lungs to make mixtures.");
        }

        PatientHalf half = FactorOptions.Chosen<PatientHalf>(parsed, _half);
        return batch.Collect([.. rows.Where(row => half.Holds(row))], Mixture.Read);
    }

    private IReadOnlyList<Mixture> Make(ParseResult parsed, Batch batch, IReadOnlyList<ManifestRow> hearts, string lungs)
    {
        var recipe = new MixtureRecipe
        {
            Half = FactorOptions.Chosen<PatientHalf>(parsed, _half),
            Murmurs = parsed.GetValue(_murmurs),
            LungAboveHz = parsed.GetValue(_lungAbove) ?? 0,
            Seed = parsed.GetValue(_factors.Seed),
        };
        recipe = recipe with { Count = parsed.GetValue(_count) ?? recipe.Count };
        IReadOnlyList<Mixture> mixtures = Mixer.Make(hearts, batch.Expand([lungs]), recipe, error => batch.Fail(error));
        if (mixtures.Count < recipe.Count)
        {
            Terminal.Warn($"{mixtures.Count} of {recipe.Count} mixtures could be made: each needs 6 s of lung sound, and 6 s of another "
                + $"patient's {(recipe.Murmurs ? "abnormal" : "normal")} heart, with segments and little noise");
        }

        return mixtures;
    }
}
