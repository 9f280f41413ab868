using System.Numerics.Tensors;
using HeartSynth.Separation.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Tests.Evaluation;

public sealed class MixtureTests : IDisposable
{
    private static readonly Chest Sources = new(seconds: 7);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Scores_follow_their_definitions_and_do_not_forgive_a_gain()
    {
        var mixture = new Mixture("", 2000, Sources.Heart, [.. Sources.Lung.Select(sample => 2 * sample)], Sources.Segments);

        var scores = SeparationScores.Of(mixture, [.. mixture.Lung.Select(sample => 0.9f * sample)]);

        Assert.Equal(20, scores.SdrDb, 0.01);
        Assert.Equal(20 - 6.02, scores.GainDb, 0.01);
        Assert.Equal(1, scores.TemporalCorrelation, 1e-6);
        Assert.Equal(1, scores.SpectralCorrelation, 1e-6);
        Assert.Equal(0.01 * mixture.Lung.Average(sample => sample * sample), scores.MeanSquareError, 1e-7);
        Assert.Equal(1, SeparationScores.Of(mixture, mixture.Lung).SystoleKept, 1e-3);
        Assert.Equal(0, SeparationScores.Of(mixture, mixture.Recording.Channels[0].Samples).SystoleKept, 1e-3);
    }

    [Fact]
    public void A_known_mixture_may_have_any_gain_but_must_be_the_sum_of_its_sources()
    {
        ManifestRow Row(float[] mixed) =>
            Save("m", mixed).With("heart", Save("h", Sources.Heart).Path).With("lung", Save("l", Sources.Lung).Path);

        Mixture mixture = Mixture.Read(Row([.. Sources.Recording.Channels[0].Samples.Select(sample => 0.3f * sample)]));

        Assert.Equal(1, mixture.Recording.Channels[0].Samples.Max(Math.Abs));
        Assert.Contains("is not the sum", Assert.Throws<InputException>(() => Mixture.Read(Row(Sources.Heart))).Cause);
    }

    [Fact]
    public void Made_mixtures_have_equal_energies_quiet_pauses_and_each_patient_once()
    {
        Segments.Write(_folder.PathOf("h.tsv"), Sources.Segments);
        float[] hiss = [.. Sources.Heart.Zip(Sources.Lung, (heart, lung) => heart + (0.2f * lung))];
        ManifestRow heart = Save("h", hiss) with { SegmentsPath = _folder.PathOf("h.tsv"), Patient = "made-up-1" };
        ManifestRow drowned = Save("d", Sources.Lung) with { SegmentsPath = heart.SegmentsPath };
        ManifestRow ill = heart with { Patient = "made-up-2", Label = Label.Abnormal };

        Mixture Make(bool murmurs) => Assert.Single(
            Mixer.Make([heart, heart, drowned, ill], [Save("l", Sources.Lung)], new() { Murmurs = murmurs }, error => throw error));

        (Mixture cleaned, Mixture whole) = (Make(false), Make(true));
        Assert.Equal(1, TensorPrimitives.Norm(cleaned.Heart) / TensorPrimitives.Norm(cleaned.Lung), 1e-4);
        int InMiddleOf(HeartState state) =>
            (int)(4000 * cleaned.Segments.Where(segment => segment.State == state).ElementAt(2).CentreSeconds);
        double GainAt(int index) => cleaned.Heart[index] / whole.Heart[index];
        Assert.Equal(0.05, GainAt(InMiddleOf(HeartState.Diastole)) / GainAt(InMiddleOf(HeartState.S1)), 1e-4);
    }

    [CorpusFact]
    public void The_halves_share_no_lung_recording_even_under_two_names()
    {
        string[] Groups(PatientHalf half) => [.. Mixer.Make(
            Manifest.Read(Corpus.PathOf("circor.csv")), Manifest.Read(Corpus.PathOf("lung.csv")), new() { Half = half, Count = 30 },
            error => throw error).Select(mixture => mixture.Group)];

        (string[] tuning, string[] heldOut) = (Groups(PatientHalf.Tuning), Groups(PatientHalf.HeldOut));

        // P101 is P100 again.
        Assert.Empty(tuning.Intersect(heldOut));
        Assert.Contains("P100", tuning.Concat(heldOut));
        Assert.DoesNotContain("P101", tuning.Concat(heldOut));
    }

    private ManifestRow Save(string name, float[] samples)
    {
        WavWriter.Write(_folder.PathOf(name + ".wav"), Chest.Sound(2000, samples), WavEncoding.Float32);
        return new ManifestRow(_folder.PathOf(name + ".wav"));
    }
}
