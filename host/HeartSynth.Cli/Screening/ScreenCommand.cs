using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Screening;

internal static class ScreenCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs = SharedOptions.Inputs();
        Option<string> tableName = ScreeningInputs.TableOption();
        var by = new Option<string>("--by")
        {
            Description = "One verdict for each recording, or for each visit of a manifest.",
            DefaultValueFactory = _ => "recording"
        }
            .AcceptOnlyFromAmong("recording", "visit");
        var plot = new Option<string?>("--plot")
        {
            Description = "Draw each recording as NAME.png in this folder.",
            HelpName = "DIR"
        }.NotEmpty();
        Option<int?> ecgChannel = SharedOptions.EcgChannel();
        Option<bool> json = SharedOptions.Json();
        var command = new Command(
            "screen", "Give a verdict on recordings, as the vest would: normal, abnormal (refer) or unsure (record again).")
        {
            inputs, tableName, by, plot, ecgChannel, json,
        };
        command.SetAction(parsed =>
        {
            Table table = Tables.Load(parsed.GetRequiredValue(tableName));
            var batch = new Batch();
            var faulty = new HashSet<string?>();
            IReadOnlyList<ManifestRow> rows = Inputs.Expand(parsed.GetRequiredValue(inputs), error =>
            {
                faulty.Add(error.Path);
                batch.Fail(error);
            });
            OutputNames? plots = parsed.GetValue(plot) is { } folder ? new OutputNames(folder, rows, ".png") : null;
            Screened Work(ManifestRow row) => Screen(row, table, parsed.GetValue(ecgChannel), plots);
            void Print(ScreeningReport report) => ScreeningPrinter.Print(report, parsed.GetValue(json));
            if (parsed.GetValue(by) == "visit")
            {
                RunByVisit(batch, rows, Work, (visit, screened) => Print(
                    Visits.Report(visit, screened, table.Name, mayLackRows: visit.Any(row => faulty.Contains(row.ManifestPath)))));
            }
            else
            {
                batch.Run(
                    rows, Work, (row, screened) => Print(ScreeningReport.From(row.Path, screened.Result, screened.Sites, table.Name)));
            }

            return batch.ExitCode;
        });
        return command;
    }

    private static Screened Screen(ManifestRow row, Table table, int? ecgChannel, OutputNames? plots)
    {
        PreparedRecording prepared = ScreeningInputs.ReadSounds(row, ecgChannel);
        ScreeningResult result = prepared.Screen(table);
        IReadOnlyList<string> sites = prepared.SiteNames.Count == 1 && row.Site is not null ? [row.Site] : prepared.SiteNames;
        if (plots is not null)
        {
            string title = $"{row.Name}: {ScreeningPrinter.Describe(ScreeningReport.From(row.Path, result, sites, table.Name))}";
            ScreeningPlot.Save(plots.PathOf(row, ".png"), prepared, result, title);
        }

        return new Screened(row, result, sites);
    }

    /// <summary>Each visit is reported as soon as the next begins, so that only one is held.</summary>
    private static void RunByVisit(
        Batch batch, IReadOnlyList<ManifestRow> rows, Func<ManifestRow, Screened> work, Action<ManifestRow[], List<Screened>> report)
    {
        if (rows.Count > 1 && rows.All(row => row is { Visit: null, Patient: null }))
        {
            Terminal.Warn("no manifest names a visit or a patient, so each recording is its own visit");
        }

        var waiting = new Queue<ManifestRow[]>(Visits.Group(rows, row => row));
        var screened = new List<Screened>();
        batch.Run([.. waiting.SelectMany(visit => visit)], work, (row, one) =>
        {
            while (!waiting.Peek().Contains(row))
            {
                Finish();
            }

            screened.Add(one);
        });
        while (waiting.Count > 0)
        {
            Finish();
        }

        void Finish()
        {
            report(waiting.Dequeue(), screened);
            screened.Clear();
        }
    }
}
