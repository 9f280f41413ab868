using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Neural.Training;

internal static class HeldOut
{
    public const int Folds = 5;

    /// <summary>Not the run's seed, so that runs with different seeds are judged on the same patients.</summary>
    private const int Seed = 1;

    public static IReadOnlyList<ManifestRow> Without(IReadOnlyList<ManifestRow> rows, int fold) =>
        [.. rows.Zip(PatientFolds.Assign(rows, Folds, Seed)).Where(pair => pair.Second != fold).Select(pair => pair.First)];
}
