using HeartSynth.Core;
using HeartSynth.Neural.Training;
using HeartSynth.Screening;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Neural.Studies.Classifiers;

/// <summary>A recording's features in every set, for each site at which the core followed the beat.</summary>
internal sealed record MeasuredRecording(ManifestRow Row, IReadOnlyList<IReadOnlyDictionary<FeatureSet, float[]>> Sites)
{
    /// <summary>Every set uses the core's segmentation, so that the features alone are compared.</summary>
    public static MeasuredRecording Of(ManifestRow row, PreparedRecording prepared, Table table)
    {
        ScreeningResult result = prepared.Screen(table);
        var sites = new List<Dictionary<FeatureSet, float[]>>();
        foreach ((SiteResult? site, Channel sound) in result.Sites.Zip(prepared.Recording.Sounds))
        {
            if (site?.Features is { } device
                && new CycleFeatures(sound.Samples, result.Segmentation!.ToSegments()) is { CycleCount: > 0 } cycles)
            {
                sites.Add(Enum.GetValues<FeatureSet>()
                    .ToDictionary(
                        set => set, set => set == FeatureSet.Device ? Array.ConvertAll(device, value => (float)value) : cycles.Of(set)));
            }
        }

        return new MeasuredRecording(row, sites);
    }
}

/// <param name="Auc">By visit, whose score is its highest site's.</param>
/// <param name="BalancedAccuracy">By recording, at the classifier's own boundary.</param>
internal sealed record StudyScores(Estimate Auc, double BalancedAccuracy);

/// <summary>Narváez's comparison of features and classifiers (section 4.2), with folds by patient where the thesis mixed cycles.</summary>
internal sealed class ClassifierStudy
{
    private readonly MeasuredRecording[] _recordings;
    private readonly int[] _folds;
    private readonly HashSet<ManifestRow> _clear;
    private readonly int _seed;

    /// <exception cref="InvalidOperationException">Some fold's training side lacks a label.</exception>
    public ClassifierStudy(IReadOnlyList<MeasuredRecording> recordings, int folds, int seed)
    {
        _recordings = [.. recordings.Where(recording => recording.Sites.Count > 0)];
        _folds = PatientFolds.Assign([.. _recordings.Select(recording => recording.Row)], folds, seed);
        _clear = [.. ClearLabels.Of([.. recordings.Select(recording => recording.Row)])];
        _seed = seed;
        if (Enumerable.Range(0, folds).Any(fold => TrainingSide(fold).DistinctBy(recording => recording.Row.Label).Count() < 2))
        {
            throw new InvalidOperationException("Too few patients: every fold needs normal and abnormal ones in the others to train on.");
        }
    }

    /// <summary>Those in which a beat was followed. The rest take no part.</summary>
    public int RecordingCount => _recordings.Length;

    /// <summary>Accuracy on 805 selected cycles, from table 19. The thesis did not have the device's features.</summary>
    public static double? ThesisAccuracy(FeatureSet set, Classifier classifier) => (set switch
    {
        FeatureSet.SixPowers => [0.9242, 0.9925, 0.9900, 0.9863],
        FeatureSet.LpcMfcc => [0.9627, 0.9552, 0.9527, 0.9726],
        FeatureSet.MfccDwt => [0.9068, 0.9118, 0.9142, 0.9155],
        FeatureSet.StatisticalSpectral => [0.8447, 0.9366, 0.9366, 0.9254],
        _ => (double[]?)null,
    })?[(int)classifier];

    public StudyScores Score(FeatureSet set, Classifier classifier)
    {
        var screened = new List<(ManifestRow, ScreeningResult)>();
        foreach (IGrouping<int, MeasuredRecording> fold in _recordings.Index().GroupBy(each => _folds[each.Index], each => each.Item))
        {
            LabelledVector[] training = [.. TrainingSide(fold.Key).SelectMany(recording =>
                recording.Sites.Select(site => new LabelledVector(site[set], recording.Row.Label == Label.Abnormal)))];
            float[][] tests = [.. fold.SelectMany(recording => recording.Sites.Select(site => site[set]))];
            var margins = new Queue<float>(Classifiers.Margins(classifier, training, tests, _seed));
            screened.AddRange(fold.Select(recording => (recording.Row, ResultOf(recording.Sites.Max(_ => margins.Dequeue())))));
        }

        return new StudyScores(
            Bootstrap.Interval(Outcome.ByVisit(screened), outcome => outcome.Patient, drawn => ScreeningScores.Of(drawn).Auc, _seed),
            ScreeningScores.Of(Outcome.ByRecording(screened)).BalancedAccuracy);
    }

    /// <summary>Any rising map of the margin gives the same AUC; this one saturates slowly, so that thousandths keep them apart.</summary>
    private static ScreeningResult ResultOf(float margin)
    {
        var site = new SiteResult
        {
            Verdict = margin > 0 ? Verdict.Abnormal : Verdict.Normal,
            Score = (int)Math.Round(500 + (500 * margin / (1 + Math.Abs(margin)))),
        };
        return Visits.Combine([new ScreeningResult(1) { Sites = { [0] = site } }]);
    }

    private IEnumerable<MeasuredRecording> TrainingSide(int fold) =>
        _recordings.Where((recording, index) => _folds[index] != fold && _clear.Contains(recording.Row));
}
