using HeartSynth.Core;
using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Classifying;
using HeartSynth.Neural.Training;
using HeartSynth.Screening;
using HeartSynth.Signals;
using TorchSharp;

namespace HeartSynth.Lab.Tests.Classifying;

public sealed class CnnTests : LabTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_learns_in_a_few_steps_to_hear_other_patients_murmurs(bool ecg)
    {
        CnnArchitecture design = CnnArchitecture.Of(Preset.Cpu, ecg);
        CnnExample[] examples = Examples(design, count: 16);

        (Checkpoint result, float[] losses) = Train(steps: 60, batchSize: 6, () => new CnnTrainee(design, Preset.Cpu, examples, Cpu));

        using var cnn = new SecondOpinion(result, Cpu);
        int[] scores = [.. SavePatients(8, firstSeed: 100, ecg)
            .Select(row => cnn.Screen(PreparedRecording.Load(row.Path), row.Path).NetworkAlone.Score)];
        Assert.True(losses[^10..].Average() < losses[..3].Average() / 2, $"The loss went from {losses[0]} to {losses[^1]}.");
        Assert.True(scores.Chunk(2).Max(pair => pair[0]) < scores.Chunk(2).Min(pair => pair[1]), string.Join(' ', scores));
    }

    [Theory]
    [InlineData("Cpu")]
    [InlineData("Paper")]
    public void Neither_training_nor_screening_leaves_a_tensor_behind(string name)
    {
        Preset preset = Enum.Parse<Preset>(name);
        CnnArchitecture design = CnnArchitecture.Of(preset, ecg: false);
        CnnExample[] examples = Examples(design, count: 2);

        Assert.Equal(0, TensorsLeftBy(() =>
        {
            (Checkpoint result, _) = Train(steps: 2, batchSize: 2, () => new CnnTrainee(design, preset, examples, Cpu));
            using var cnn = new SecondOpinion(result, Cpu);
            cnn.Screen(PreparedRecording.From(Patient(1).Recording), "made up");
        }));
    }

    [Fact]
    public void The_paper_preset_takes_TorchVisions_weights_and_computes_what_it_does()
    {
        using DisposeScope scope = torch.NewDisposeScope();
        using var reference = torchvision.models.resnet18(num_classes: 1, device: Cpu);
        reference.save(Folder.PathOf("resnet18.dat"));
        using var network = new SpectrogramCnn(CnnArchitecture.Of(Preset.Paper, ecg: false));

        network.LoadImageNet(Folder.PathOf("resnet18.dat"));

        using IDisposable frozen = torch.no_grad();
        Array.ForEach(["fc.weight", "fc.bias"], last => network.state_dict()["backbone." + last].copy_(reference.state_dict()[last]));
        torch.Tensor images = torch.rand(2, 46, 30);
        Assert.Equal(reference.call(images.unsqueeze(1).repeat(1, 3, 1, 1)).data<float>(), network.call(images).data<float>(), Near);
        Assert.Contains("ResNet-18", Assert.Throws<InputException>(() => network.LoadImageNet(Save("no.wav", Mono(new float[9])))).Cause);

        static bool Near(float expected, float actual) => Math.Abs(expected - actual) < 1e-4;
    }

    [Fact]
    public void The_shipped_weights_ignore_gain_offset_and_polarity()
    {
        using var cnn = new SecondOpinion(Checkpoint.Open("cnn"), Cpu);
        float[] sound = Patient(2, murmur: true, change: options => options with { Grade = 1 }).Recording.Sounds[0].Samples;
        int Score(Func<float, float> change) =>
            cnn.Screen(PreparedRecording.From(Mono([.. sound.Select(change)])), "made up").NetworkAlone.Score;

        Assert.InRange(Score(sample => 0.01f - (sample / 50)) - Score(sample => sample), -2, 2);
    }

    [Fact]
    public void Only_a_site_that_the_core_heard_without_doubt_can_be_normal()
    {
        foreach (Reason reason in Enum.GetValues<Reason>())
        {
            var core = new SiteResult { Reason = reason };

            SiteResult quiet = SecondOpinion.Gated(core, new SiteResult { Verdict = Verdict.Normal, Score = 1 });
            SiteResult loud = SecondOpinion.Gated(core, new SiteResult { Verdict = Verdict.Abnormal, Score = 999 });

            Assert.Equal((reason == Reason.None ? Verdict.Normal : Verdict.Unsure, reason), (quiet.Verdict, quiet.Reason));
            Assert.Equal(reason is Reason.None or Reason.Inconclusive ? Verdict.Abnormal : Verdict.Unsure, loud.Verdict);
        }
    }

    [Fact]
    public void A_model_with_an_ECG_refuses_a_recording_without_one()
    {
        CnnArchitecture design = CnnArchitecture.Of(Preset.Cpu, ecg: true);
        CnnExample[] examples = Examples(design, count: 2);
        using var cnn =
            new SecondOpinion(Train(steps: 1, batchSize: 2, () => new CnnTrainee(design, Preset.Cpu, examples, Cpu)).Result, Cpu);

        Assert.Contains("no ECG", Assert.Throws<InputException>(() => cnn.Screen(PreparedRecording.From(Patient(1).Recording), "a")).Cause);
        Assert.Contains("no ECG", Assert.Throws<InputException>(() => CnnExample.Of(new("a"), Patient(1).Recording, design)).Cause);
    }

    [Fact]
    public void Unsure_rows_and_the_normal_sites_of_an_abnormal_visit_are_not_learned_from()
    {
        static ManifestRow Row(string path, string patient, Label? label) => new(path) { Patient = patient, Visit = "1", Label = label };
        ManifestRow[] rows =
        [
            Row("a", "x", Label.Abnormal), Row("b", "x", Label.Normal), Row("c", "y", Label.Normal),
            Row("d", "z", Label.Unsure), Row("e", "w", null),
        ];

        Assert.Equal(["a", "c"], ClearLabels.Of(rows).Select(row => row.Path));
    }

    private CnnExample[] Examples(CnnArchitecture design, int count) =>
        [.. SavePatients(count, ecg: design.Ecg).Select(row => CnnExample.Of(row, RecordingReader.Read(row.Path), design))];
}
