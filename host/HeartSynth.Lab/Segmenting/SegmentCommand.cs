using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Core;
using HeartSynth.Lab.Models;
using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Libtorch;
using HeartSynth.Neural.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Segmenting;

internal static class SegmentCommand
{
    private const string Suffix = ".tsv";

    public static Command Create()
    {
        Argument<string[]> inputs = SharedOptions.Inputs();
        Option<string> output = SharedOptions.OutputFolder();
        Option<string> model = LabOptions.Model(SegmenterArchitecture.Model);
        Option<Decoder> decoder =
            LabOptions.Choice<Decoder>("--decoder", "thesis takes each frame as the network gives it, with no rhythm.");
        Option<int?> ecg = SharedOptions.EcgChannel();
        Option<Processor> device = LabOptions.Device();
        Option<bool> json = SharedOptions.Json();
        var command = new Command("segment", "Mark S1, systole, S2 and diastole with the encoder-decoder, in NAME.tsv.")
        {
            inputs, output, model, decoder, ecg, device, json,
        };
        command.SetAction(parsed =>
        {
            Checkpoint checkpoint = Checkpoint.Open(parsed.GetRequiredValue(model));
            using var segmenter = new NeuralSegmenter(checkpoint, TorchRuntime.Start(parsed.GetValue(device), threads: 1));
            var batch = new Batch();
            IReadOnlyList<ManifestRow> rows = batch.Expand(parsed.GetRequiredValue(inputs));
            var names = new OutputNames(parsed.GetRequiredValue(output), rows, Suffix);
            var options = new ReadOptions { EcgChannel = parsed.GetValue(ecg), ResampleToHz = Capture.SampleRateHz };
            batch.Run(
                rows,
                row =>
                {
                    NeuralSegmentation found = segmenter.Segment(Batch.Read(row, options), row.Path, parsed.GetValue(decoder));
                    Batch.Warn(row.Path, found.IsDoubtful ? ["no clear beat was heard, so these segments are a guess"] : []);
                    Segments.Write(names.PathOf(row, Suffix), found.Segments);
                    return found;
                },
                (row, found) => Print(row.Path, names.PathOf(row, Suffix), found, parsed.GetValue(json)));
            return batch.ExitCode;
        });
        return command;
    }

    private static void Print(string path, string output, NeuralSegmentation found, bool asJson)
    {
        int beats = found.Segments.Count(segment => segment.State == HeartState.S1);
        if (asJson)
        {
            JsonLines.Write(new { Path = path, Segments = output, Beats = beats, Confidence = Math.Round(found.Confidence, 3) });
        }
        else
        {
            Console.WriteLine($"{path}: {beats} beats, confidence {found.Confidence:0.00}, in {output}");
        }
    }
}
