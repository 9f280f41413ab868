using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Cli.Screening;
using HeartSynth.Core;
using HeartSynth.Lab.Models;
using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Classifying;
using HeartSynth.Neural.Libtorch;
using HeartSynth.Screening;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Screening;

internal static class ScreenCommand
{
    private enum Unit
    {
        Recording,
        Visit,
    }

    public static Command Create()
    {
        Argument<string[]> inputs = SharedOptions.Inputs();
        Option<string> model = LabOptions.Model(CnnArchitecture.Model);
        Option<Unit> by = LabOptions.Choice<Unit>("--by", "visit gives one verdict for the rows of a manifest that share a visit.");
        Option<int?> ecg = SharedOptions.EcgChannel();
        Option<Processor> device = LabOptions.Device();
        Option<bool> json = SharedOptions.Json();
        var command = new Command("screen", "A second opinion from the spectrogram CNN: normal, abnormal or unsure.")
        {
            inputs, model, by, ecg, device, json,
        };
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(model);
            using var cnn = new SecondOpinion(Checkpoint.Open(name), TorchRuntime.Start(parsed.GetValue(device), threads: 1));
            var batch = new Batch();
            IReadOnlyList<ManifestRow> rows = batch.Expand(parsed.GetRequiredValue(inputs));
            void Print(ScreeningReport report) => ScreeningPrinter.Print(report, parsed.GetValue(json));
            Screened Screen(ManifestRow row)
            {
                PreparedRecording prepared = Load(row, parsed.GetValue(ecg));
                IReadOnlyList<string> sites = prepared.SiteNames.Count == 1 && row.Site is not null ? [row.Site] : prepared.SiteNames;
                return new Screened(row, cnn.Screen(prepared, row.Path).Verdict, sites);
            }

            if (parsed.GetValue(by) == Unit.Visit)
            {
                ILookup<ManifestRow, Screened> done = batch.Collect(rows, Screen).ToLookup(screened => screened.Row);
                foreach (ManifestRow[] visit in Visits.Group(rows, row => row))
                {
                    Print(Visits.Report(visit, [.. visit.SelectMany(row => done[row].Take(1))], name));
                }
            }
            else
            {
                batch.Run(rows, Screen, (row, screened) => Print(ScreeningReport.From(row.Path, screened.Result, screened.Sites, name)));
            }

            return batch.ExitCode;
        });
        return command;
    }

    public static PreparedRecording Load(ManifestRow row, int? ecgChannel = null)
    {
        Recording recording = Batch.Read(row, new ReadOptions { EcgChannel = ecgChannel, ResampleToHz = Capture.SampleRateHz });
        return recording.Sounds.Count > 0 ? PreparedRecording.From(recording) : throw new InputException(row.Path, "holds no heart sound");
    }
}
