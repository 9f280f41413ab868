using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Cohorts;

namespace HeartSynth.Cli.Synthesis;

internal static class SynthCommand
{
    private const int MaxCount = 1_000_000;

    public static Command Create()
    {
        var patient = new PatientArguments();
        var count = new Option<int>("--count") { Description = "How many patients.", HelpName = "N", DefaultValueFactory = _ => 1 };
        count.Within(1, MaxCount);
        var shard = new Option<string?>("--shard") { Description = "Make only part I of N. See `synth join`.", HelpName = "I/N" };
        Option<string> output = SharedOptions.OutputFolder();
        Option<bool> json = SharedOptions.Json();
        var command =
            new Command("synth", "Make recordings of patients who do not exist, with exact labels and a manifest.") { CreateJoin() };
        foreach (Option option in patient.All.Take(1).Concat([count, output, .. patient.All.Skip(1), shard, json]))
        {
            command.Options.Add(option);
        }

        command.SetAction(parsed => Run(
            new ParametricCohort(patient.Read(parsed)),
            parsed.GetValue(count),
            ReadShard(parsed.GetValue(shard)),
            parsed.GetRequiredValue(output),
            parsed.GetValue(json)));
        return command;
    }

    private static int Run(ParametricCohort cohort, int count, Shard? shard, string folder, bool json)
    {
        if (File.Exists(folder))
        {
            throw new UsageException($"{folder} is a file, but a folder is needed for the output.");
        }

        // A foreign manifest, or a folder that cannot be written, stops the run with one line before the long part.
        CohortManifest.Read(folder);
        int[] numbers = [.. (shard ?? new Shard(1, 1)).Numbers(count)];
        List<ManifestRow> rows = [.. numbers.Take(1).Select(number => cohort.Write(folder, number))];
        var batch = new Batch();
        rows.AddRange(batch.Collect([.. numbers.Skip(1)], number => cohort.Write(folder, number)));
        if (shard is null)
        {
            Print(CohortManifest.Add(folder, rows), rows, json);
        }
        else if (batch.FailureCount == 0)
        {
            Print(CohortManifest.WriteShard(folder, $"{cohort.Name}.{count}", shard, rows), rows, json);
        }

        return batch.ExitCode;
    }

    private static Command CreateJoin()
    {
        Argument<string> folder = new Argument<string>("DIR") { Description = "The folder that the shards wrote to." }.OfPaths();
        Option<bool> json = SharedOptions.Json();
        var command =
            new Command("join", "Check that every shard has finished, and gather their manifests into manifest.csv.") { folder, json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            Print(CohortManifest.PathIn(path), CohortManifest.Join(path), parsed.GetValue(json));
        });
        return command;
    }

    private static Shard? ReadShard(string? text) => text is null
        ? null
        : Shard.Parse(text)
            ?? throw new UsageException($"--shard must be I/N with I from 0 to N and N from 1 to {Shard.MaxCount}, not '{text}'.");

    private static void Print(string manifest, IReadOnlyList<ManifestRow> rows, bool json)
    {
        if (!json)
        {
            Console.WriteLine($"{rows.Count} synthetic recording{(rows.Count == 1 ? "" : "s")}, listed in {manifest}");
            return;
        }

        foreach (ManifestRow row in rows)
        {
            JsonLines.Write(new { row.Path, row.Patient, row.Label, Kind = row["kind"], row.Site, Origin = row["origin"] });
        }
    }
}
