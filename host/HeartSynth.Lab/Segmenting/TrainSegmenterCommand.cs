using System.CommandLine;
using HeartSynth.Core;
using HeartSynth.Lab.Models;
using HeartSynth.Lab.Training;
using HeartSynth.Neural.Segmenting;

namespace HeartSynth.Lab.Segmenting;

internal static class TrainSegmenterCommand
{
    public static Command Create()
    {
        var inputs = new Option<SegmenterInput[]?>("--inputs")
        {
            Description =
                $"In place of the preset's: any of {string.Join(", ", Enum.GetValues<SegmenterInput>().Select(LabOptions.Word))}.",
            HelpName = "A,B",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
                [.. result.Tokens[0].Value.Split(',').Select(word => LabOptions.Parse<SegmenterInput>("--inputs", word, result.AddError))
                    .Distinct()],
        };
        return TrainOptions.CreateCommand(
            SegmenterArchitecture.Model,
            "The encoder-decoder that finds S1 and S2. It learns from rows that have a segment file.",
            [inputs],
            (parsed, run) => Train(run, parsed.GetValue(inputs)));
    }

    private static void Train(TrainRun run, SegmenterInput[]? inputs)
    {
        SegmenterArchitecture design = SegmenterArchitecture.Of(run.Preset);
        design = inputs is [_, ..] ? design with { Inputs = inputs } : design;
        List<SegmenterExample> examples = run.Load(
            [.. run.Rows.Where(row => row.SegmentsPath is not null)],
            Capture.SampleRateHz,
            (row, recording) => SegmenterExample.Of(row, recording, design, run.Preset, run.Seed));
        if (examples.Count == 0)
        {
            throw new InvalidOperationException("There is nothing to train on: the segmenter needs a manifest with a `segments` column.");
        }

        run.Train(SegmenterTrainee.Length(run.Preset, examples), () => new SegmenterTrainee(design, run.Preset, examples, run.Device));
    }
}
