using HeartSynth.Neural.Studies.Classifiers;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Tests.Studies;

public sealed class ClassifierStudyTests : LabTest
{
    public static TheoryData<string> ClassifierNames => [.. Enum.GetNames<Classifier>()];

    [Theory]
    [MemberData(nameof(ClassifierNames))]
    public void Each_classifier_learns_a_rare_label_from_badly_scaled_features(string name)
    {
        var random = new Random(1);
        LabelledVector[] Draw(int count) => [.. Enumerable.Range(0, count).Select(index => index % 8 == 0).Select(abnormal =>
            new LabelledVector([1e-3f * (random.NextSingle() + (abnormal ? 1 : 0)), 1e3f * random.NextSingle(), 7], abnormal))];
        LabelledVector[] tests = Draw(160);

        float[] margins = Classifiers.Margins(Enum.Parse<Classifier>(name), Draw(400), [.. tests.Select(test => test.Features)], seed: 1);

        Assert.All(
            tests.Zip(margins).GroupBy(pair => pair.First.IsAbnormal),
            label => Assert.InRange(label.Average(pair => pair.Second > 0 == label.Key ? 1.0 : 0), 0.8, 1));
    }

    [Fact]
    public void A_label_that_only_the_patients_own_recordings_give_away_is_not_learned()
    {
        var random = new Random(1);
        MeasuredRecording[] recordings = [.. Enumerable.Range(0, 100).SelectMany(patient =>
        {
            Dictionary<FeatureSet, float[]> site = new() { [FeatureSet.Device] = [random.NextSingle(), random.NextSingle()] };
            var row = new ManifestRow("") { Patient = $"made-up-{patient}", Label = patient % 2 == 0 ? Label.Normal : Label.Abnormal };
            return Enumerable.Range(0, 15).Select(copy => new MeasuredRecording(row with { Path = $"{patient}-{copy}" }, [site]));
        })];
        MeasuredRecording[] mixed = [.. recordings.Select(recording => recording with { Row = recording.Row with { Patient = null } })];
        static double Auc(MeasuredRecording[] all) =>
            new ClassifierStudy(all, folds: 5, seed: 1).Score(FeatureSet.Device, Classifier.Knn).Auc.Value;

        Assert.InRange(Auc(recordings), 0.3, 0.7);
        Assert.InRange(Auc(mixed), 0.95, 1);
    }

    [Fact]
    public void The_six_powers_are_the_thirds_of_systole_and_diastole()
    {
        float[] heights = [1, 0.1f, 0.2f, 0.3f, 1, 0.4f, 0.5f, 0.6f];
        float[] cycle = [.. heights.SelectMany(height => Enumerable.Range(0, 100).Select(n => n % 2 == 0 ? height : -height))];
        Segment[] segments =
        [
            new(0, 0.1, HeartState.S1), new(0.1, 0.4, HeartState.Systole),
            new(0.4, 0.5, HeartState.S2), new(0.5, 0.8, HeartState.Diastole),
        ];

        var features = new CycleFeatures(cycle, segments);

        Assert.Equal([0.01, 0.04, 0.09, 0.16, 0.25, 0.36], features.Of(FeatureSet.SixPowers).Select(power => Math.Round(power, 4)));
        FeatureSet[] others = [FeatureSet.LpcMfcc, FeatureSet.MfccDwt, FeatureSet.StatisticalSpectral];
        Assert.Equal([80, 43, 27], others.Select(set => features.Of(set).Length));
    }

    [Fact]
    public void The_command_scores_every_pair_and_every_set_hears_a_loud_murmur()
    {
        CommandResult result = Lab("study", "classifiers", SaveManifest(SavePatients(48)), "--folds", "2", "--json");

        Assert.Equal((0, 20), (result.ExitCode, result.Json.Length));
        Assert.All(
            result.Json.GroupBy(line => line.GetProperty("features").GetString()),
            set => Assert.InRange(set.Max(line => line.GetProperty("auc").GetProperty("value").GetDouble()), 0.9, 1));
        Assert.Equal(0.9925, result.Json[1].GetProperty("thesisAccuracy").GetDouble());
    }
}
