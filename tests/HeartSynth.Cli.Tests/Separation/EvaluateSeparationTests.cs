using System.Text.Json;

namespace HeartSynth.Cli.Tests;

public class EvaluateSeparationTests
{
    [CorpusFact]
    public void On_held_out_patients_the_default_reaches_its_targets()
    {
        JsonElement[] rows = Command.Run(
            "evaluate", "separation", Corpus.PathOf("circor.csv"), "--lungs", Corpus.PathOf("lung.csv"),
            "--half", "held-out", "--count", "24", "--quick", "--json").Json;

        double SdrDb(string method, string positions) => rows
            .Single(row => row.GetProperty("method").GetString() == method && row.GetProperty("positions").GetString() == positions)
            .GetProperty("sdrDb").GetProperty("value").GetDouble();
        Assert.Equal(0, SdrDb("nothing", "none"), 0.01);
        Assert.InRange(SdrDb("guided", "true"), 10, 20);
        Assert.InRange(SdrDb("guided", "found"), 8.5, 20);
    }

    [CorpusFact]
    public void Hearts_without_lungs_are_refused_with_the_remedy()
    {
        CommandResult result = Command.Run("evaluate", "separation", Corpus.PathOf("circor.csv"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("add --lungs", result.Error);
    }
}
