using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Core;
using HeartSynth.Lab.Models;
using HeartSynth.Neural.Segmenting;
using HeartSynth.Screening;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Segmenting;

internal static class EvaluateSegmenterCommand
{
    public static Command Create() =>
        Evaluation.CreateCommand(SegmenterArchitecture.Model, "F1 of S1 and S2 within 60 ms, for each source and decoder.", Run);

    private static void Run(Evaluation evaluation)
    {
        using var segmenter = new NeuralSegmenter(evaluation.Checkpoint, evaluation.Device);
        IReadOnlyList<ManifestRow> rows = evaluation.Unseen(row => row.SegmentsPath is not null, "a segment file");

        // A recording in which nothing is annotated can be neither right nor wrong.
        Scored[] scored = [.. evaluation.Batch.Collect(rows, row => Score(segmenter, row)).OfType<Scored>()];
        Report.Print(
            Evaluation.BySource(scored, each => each.Row.Source).Select(group => new
            {
                group.Source,
                Patients = group.Items.DistinctBy(each => Visits.PatientOf(each.Row)).Count(),
                Recordings = group.Items.Count,
                SemiMarkov = F1(group.Items, each => each.SemiMarkov),
                Thesis = F1(group.Items, each => each.Thesis),
            }),
            evaluation.AsJson);

        Estimate F1(IReadOnlyList<Scored> items, Func<Scored, SegmentationCounts> counts) => Bootstrap.Interval(
            items, each => Visits.PatientOf(each.Row), drawn => SegmentationCounts.Sum(drawn.Select(counts)).F1, evaluation.Seed);
    }

    private static Scored? Score(NeuralSegmenter segmenter, ManifestRow row)
    {
        IReadOnlyList<Segment> reference = Segments.Read(row.SegmentsPath!);
        if (reference.All(segment => segment.State == HeartState.Unannotated))
        {
            return null;
        }

        Posteriors heard = segmenter.Listen(Batch.Read(row, new ReadOptions { ResampleToHz = Capture.SampleRateHz }), row.Path);
        return new Scored(
            row,
            SegmentationCounts.Of(reference, SemiMarkovDecoder.Decode(heard)),
            SegmentationCounts.Of(reference, ThreeClassRule.Decode(heard)));
    }

    private sealed record Scored(ManifestRow Row, SegmentationCounts SemiMarkov, SegmentationCounts Thesis);
}
