using HeartSynth.Screening.Evaluation;
using HeartSynth.Screening.Training;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Tests.Evaluation;

/// <summary>Five folds by patient on the real recordings. The floors hold the figures of docs/results.md against a fall.</summary>
public class CorpusTests
{
    private static readonly Lazy<Example[]> Circor = new(() => Read("circor.csv"));
    private static readonly Lazy<Example[]> Cinc = new(() => Read("cinc2016.csv"));

    [CorpusFact]
    public void Segmentation_reaches_an_F1_of_0_95_on_each_set() => Assert.All(
        CrossValidation.Segment([.. Circor.Value, .. Cinc.Value], 5, 1).GroupBy(one => one.Row.ManifestPath),
        set => Assert.InRange(SegmentationCounts.Sum(set.Select(one => one.Counts)).F1, 0.95, 1));

    [CorpusFact]
    public void Murmurs_are_told_by_visit()
    {
        ScreeningScores scores = Score(Circor.Value, Cinc.Value);
        Assert.Equal(654, scores.Count);
        Assert.InRange(scores.Auc, 0.94, 1);
        Assert.InRange(scores.WeightedAccuracy, 0.78, 1);
    }

    [CorpusFact]
    public void Disease_is_told_by_recording() => Assert.InRange(Score(Cinc.Value, Circor.Value).BalancedAccuracy, 0.74, 1);

    private static ScreeningScores Score(Example[] labelled, Example[] other) =>
        ScreeningScores.Of(Outcome.ByVisit(CrossValidation.Screen([.. labelled, .. other.Select(one => one with { SegmenterOnly = true })], 5, 1)));

    private static Example[] Read(string manifest) => [.. Manifest.Read(Corpus.PathOf(manifest)).AsParallel().AsOrdered()
        .Select(row => new Example(row, PreparedRecording.Load(row.Path).Capture, row.SegmentsPath is null ? [] : Segments.Read(row.SegmentsPath)))];
}
