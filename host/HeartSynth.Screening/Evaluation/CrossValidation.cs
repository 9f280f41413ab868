using HeartSynth.Core;
using HeartSynth.Core.Segmenting;
using HeartSynth.Screening.Training;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Evaluation;

/// <summary>Runs the core on each example with a table that was trained, thresholds and all, without that example's patient.</summary>
public static class CrossValidation
{
    /// <param name="examples">Made ones, and those for the segmenter only, are kept out of their own folds too, but get no result.</param>
    /// <param name="folds">At least two.</param>
    /// <param name="seed">For the folds and the training.</param>
    /// <param name="onFold">Told of each fold as it begins, from 1.</param>
    public static IReadOnlyList<(ManifestRow Row, ScreeningResult Result)> Screen(
        IReadOnlyList<Example> examples, int folds, int seed, Action<int>? onFold = null) =>
        Run<ScreeningResult>(examples, folds, seed, onFold, training =>
        {
            Table table = TableTrainer.Train(training, new TrainingOptions { Seed = seed });
            return example => (example.Row, Screener.Screen(example.Hearing, table, referralThreshold: 0));
        });

    /// <inheritdoc cref="Screen"/>
    public static IReadOnlyList<(ManifestRow Row, SegmentationCounts Counts)> Segment(
        IReadOnlyList<Example> examples, int folds, int seed, Action<int>? onFold = null) =>
        Run<SegmentationCounts>(examples, folds, seed, onFold, training =>
        {
            EmissionNetwork network = TableTrainer.TrainsSegmenter(training)
                ? TableTrainer.TrainSegmenter(training, seed)
                : throw new TrainingException(
                    $"Each fold needs {SegmenterTrainer.FewestRecordings} annotated recordings to train a segmenter on.");
            return example => (example.Row, SegmentationCounts.Of(
                example.Reference, Screener.Measure(example.Hearing, network).Segmentation?.ToSegments() ?? []));
        });

    internal static List<(ManifestRow, T)> Run<T>(
        IReadOnlyList<Example> examples, int folds, int seed, Action<int>? onFold, Func<Example[], Func<Example, (ManifestRow, T)>> train)
    {
        // Whatever was made from a patient shares their fold. What was made from nobody is in none, and so always trains.
        Example[] real = [.. examples.Where(example => !example.IsMade)];
        Dictionary<string, int> foldOfPatient = real.Zip(PatientFolds.Assign([.. real.Select(example => example.Row)], folds, seed))
            .DistinctBy(pair => pair.First.Patient).ToDictionary(pair => pair.First.Patient, pair => pair.Second);
        int[] foldOf = [.. examples.Select(example => foldOfPatient.GetValueOrDefault(example.Patient, -1))];
        var results = new List<(ManifestRow, T)>();
        for (int fold = 0; fold < folds; fold++)
        {
            onFold?.Invoke(fold + 1);
            Func<Example, (ManifestRow, T)> test = train([.. examples.Where((_, i) => foldOf[i] != fold)]);
            results.AddRange(examples.Where((example, i) => foldOf[i] == fold && example is { SegmenterOnly: false, IsMade: false })
                .AsParallel().AsOrdered().Select(test));
        }

        return results;
    }
}
