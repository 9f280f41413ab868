using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Screening.Training;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Screening;

internal static class TableTrainCommand
{
    private const int MaxOwnNotesLength = 2000;

    public static Command Create()
    {
        Argument<string[]> manifests = SharedOptions.Inputs("MANIFEST");
        manifests.Description = "Manifests with a label for each recording, and best a patient and reference segments too.";
        Option<string> output = SharedOptions.OutputFile($"The table to write, by custom ending in {Tables.Extension}.");
        var name = new Option<string?>("--name")
        {
            Description = "What results call the table. By default, its file's name.",
            HelpName = "NAME"
        }.NotEmpty();
        var notes = new Option<string[]>("--note")
        {
            Description = "A line to keep in the table, such as a credit. May be repeated.",
            HelpName = "TEXT"
        };
        var data = new TrainingData();
        Option<int?> folds =
            ScreeningInputs.FoldsOption("First measure it with this many folds by patient, and keep the figures in the table.");
        Option<int> seed = SharedOptions.Seed();
        Option<int?> ecgChannel = SharedOptions.EcgChannel();
        Option<bool> json = SharedOptions.Json();
        var command = new Command("train", "Train a table on labelled recordings.")
        {
            manifests, output, name, notes, folds, seed, ecgChannel, json
        };
        data.AddTo(command);
        command.SetAction(parsed =>
        {
            var batch = new Batch();
            IReadOnlyList<ManifestRow> named = batch.Expand(parsed.GetRequiredValue(manifests));
            string path = CheckOutput(new InputGuard([.. named, .. data.FurtherRows(parsed)]).Check(parsed.GetRequiredValue(output)));
            var options = new TrainingOptions
            {
                Name = NameOf(parsed.GetValue(name), path),
                Notes = parsed.GetValue(notes) ?? [],
                Seed = parsed.GetValue(seed),
            };
            if (options.Notes.Sum(line => line.Length + 1) > MaxOwnNotesLength)
            {
                throw new UsageException($"The notes may have {MaxOwnNotesLength} characters in all.");
            }

            IReadOnlyList<ManifestRow> rows = ScreeningInputs.Having(batch, named, "label", row => row.Label is not null);
            Table table = Train(data.Read(parsed, batch, rows, options.Seed, parsed.GetValue(ecgChannel)), options, parsed.GetValue(folds));
            Tables.Save(path, table);
            TableCommand.Print(table, parsed.GetValue(json));
            return batch.ExitCode;
        });
        return command;
    }

    private static Table Train(List<Example> examples, TrainingOptions options, int? folds)
    {
        IEnumerable<string> figures = ["Not measured on unseen patients."];
        if (folds is { } count)
        {
            IReadOnlyList<Outcome> outcomes = Outcome.ByVisit(EvaluateScreeningCommand.CrossValidate(examples, count, options.Seed));
            figures = TableNotes.OfFigures(ScreeningFigures.Of(outcomes, options.Seed), count);
        }

        return TableTrainer.Train(examples, options with { Notes = [.. options.Notes, .. figures, .. TableNotes.OfData(examples)] });
    }

    /// <summary>Found out now, and not after the training.</summary>
    private static string CheckOutput(string path) =>
        Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
            ? throw new UsageException($"--out must name a file, but {path} is a folder.")
            : path;

    private static string NameOf(string? given, string path)
    {
        string name = given
            ?? string.Concat(Path.GetFileNameWithoutExtension(path).Select(c => IsPlain(c) ? c : '_').Take(TableReader.MaxNameLength));
        return name.Length is >= 1 and <= TableReader.MaxNameLength && name.All(IsPlain) ? name
            : throw new UsageException(
                $"--name must be 1 to {TableReader.MaxNameLength} ASCII characters, since the vest keeps it in its log.");

        static bool IsPlain(char c) => c is >= ' ' and <= '~';
    }
}
