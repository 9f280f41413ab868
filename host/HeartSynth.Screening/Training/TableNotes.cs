using HeartSynth.Core;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Training;

/// <summary>The lines that travel with a table: what it learned from, whom that is owed to, and how it did.</summary>
public static class TableNotes
{
    private const string SourcesHeading = "Sources: ";
    private const int MaxSourcesLength = 600;

    private static readonly (string[] Prefixes, string Credit)[] Credits =
    [
        (["circor"], "Credit: CirCor DigiScope (ODC-By 1.0), Oliveira et al., IEEE JBHI 26(6):2524-2535, 2022."),
        (["cinc"], "Credit: PhysioNet/CinC Challenge 2016 (ODC-By 1.0), Liu et al., Physiol Meas 37(12):2181-2213, 2016."),
        (["circor", "cinc"], "Credit: PhysioNet, Goldberger et al., Circulation 101(23):e215-e220, 2000."),
    ];

    public static IEnumerable<string> OfData(IReadOnlyList<Example> examples)
    {
        ManifestRow[] labelled = [.. examples
            .Where(example => example is { SegmenterOnly: false, IsMade: false, Row.Label: not null })
            .Select(example => example.Row)];
        int made = examples.Count(example => example.IsMade);
        string labels = string.Join(
            ", ",
            labelled.CountBy(row => row.Label!.Value).OrderBy(count => count.Key)
                .Select(count => $"{count.Value} {Labels.Name(count.Key)}"));
        yield return $"Classifier: {labelled.Length} recordings ({labels}) of {labelled.DistinctBy(Visits.PatientOf).Count()} patients"
            + (made > 0 ? $", and {made} made ones." : ".");

        bool ownSegmenter = TableTrainer.TrainsSegmenter(examples);
        yield return ownSegmenter
            ? $"Segmenter: {examples.Count(SegmenterTrainer.CanLearnFrom)} annotated recordings."
            : "Segmenter: that of the shipped tables.";

        string[] sources =
        [
            .. examples.Select(example => example.Row.Source).OfType<string>()
                .Union(ownSegmenter ? [] : SourcesOf(Tables.Load(Tables.DefaultName))).Order(StringComparer.Ordinal),
        ];
        string list = string.Join(", ", sources);
        if (sources.Length > 0)
        {
            yield return SourcesHeading + list[..Math.Min(list.Length, MaxSourcesLength)];
        }

        foreach ((_, string credit) in Credits.Where(set => set.Prefixes.Any(prefix => sources.Any(source => Owes(source, prefix)))))
        {
            yield return credit;
        }
    }

    public static IEnumerable<string> OfFigures(ScreeningFigures figures, int folds) =>
    [
        $"Measured on unseen patients ({folds} folds, {figures.Count} visits, 95% intervals), on the sensors of its sources only:",
        $"Sensitivity {figures.Sensitivity}, specificity {figures.Specificity}, AUC {figures.Auc}.",
        $"Balanced accuracy {figures.BalancedAccuracy}, weighted accuracy {figures.WeightedAccuracy}.",
        FormattableString.Invariant($"Abnormal called normal {figures.FalseNormalShare}; unsure {figures.UnsureShare.Value:0.000}."),
    ];

    /// <summary>The manifests' <c>source</c> values that some part of the table learned from.</summary>
    public static IReadOnlyList<string> SourcesOf(Table table) =>
        table.Notes.Split('\n')
            .FirstOrDefault(line => line.StartsWith(SourcesHeading, StringComparison.Ordinal))?[SourcesHeading.Length..].Split(", ") ?? [];

    private static bool Owes(string source, string prefix) => source.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
}
