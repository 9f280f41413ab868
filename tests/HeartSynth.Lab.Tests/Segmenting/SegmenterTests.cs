using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Segmenting;
using HeartSynth.Neural.Training;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Lab.Tests.Segmenting;

public sealed class SegmenterTests : LabTest
{
    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public void It_learns_in_a_few_steps_to_segment_other_patients(int classes, bool envelopes)
    {
        SegmenterArchitecture design = SegmenterArchitecture.Of(Preset.Cpu) with { Classes = classes };
        design = envelopes ? design : design with { Inputs = [SegmenterInput.Raw] };
        SegmenterExample[] examples = Examples(design, Preset.Cpu, count: 16);

        (Checkpoint result, float[] losses) =
            Train(steps: 120, batchSize: 4, () => new SegmenterTrainee(design, Preset.Cpu, examples, Cpu));

        using var segmenter = new NeuralSegmenter(result, Cpu);
        Assert.True(losses[^10..].Average() < losses[..3].Average() / 2, $"The loss went from {losses[0]} to {losses[^1]}.");
        Assert.InRange(Enumerable.Range(100, 6).Average(seed => F1(segmenter, Patient(seed))), envelopes ? 0.9 : 0.7, 1);
    }

    [Fact]
    public void The_paper_preset_has_the_parameters_that_the_thesis_counts_and_learns()
    {
        SegmenterArchitecture design = SegmenterArchitecture.Of(Preset.Paper) with { WindowFrames = 1024 };
        using var network = new EncoderDecoder(design);
        SegmenterExample[] examples = Examples(design, Preset.Paper, count: 1);

        (_, float[] losses) = Train(steps: 12, batchSize: 2, () => new SegmenterTrainee(design, Preset.Paper, examples, Cpu));

        Assert.Equal(664_698, network.parameters().Sum(parameter => parameter.numel()));
        Assert.True(losses[^3..].Average() < losses[..3].Average(), string.Join(' ', losses));
    }

    [Fact]
    public void Neither_training_nor_segmenting_leaves_a_tensor_behind()
    {
        SegmenterArchitecture design = SegmenterArchitecture.Of(Preset.Cpu);
        SegmenterExample[] examples = Examples(design, Preset.Cpu, count: 1);

        Assert.Equal(0, TensorsLeftBy(() =>
        {
            (Checkpoint result, _) = Train(steps: 2, batchSize: 2, () => new SegmenterTrainee(design, Preset.Cpu, examples, Cpu));
            using var segmenter = new NeuralSegmenter(result, Cpu);
            segmenter.Segment(Patient(1).Recording, "made up");
        }));
    }

    [Theory]
    [InlineData(45, false, 4000)]
    [InlineData(80, true, 1000)]
    [InlineData(150, false, 44_100)]
    public void The_shipped_weights_follow_a_synthetic_patient_at_any_rate(int bpm, bool vest, int rateHz)
    {
        using var segmenter = new NeuralSegmenter(Checkpoint.Open("segmenter"), Cpu);
        SyntheticPatient patient = Patient(3, change: options => options with { HeartRateBpm = bpm, Vest = vest, SampleRateHz = rateHz });

        Assert.InRange(F1(segmenter, patient), 0.9, 1);
    }

    [Fact]
    public void A_long_recording_is_covered_without_a_seam()
    {
        using var segmenter = new NeuralSegmenter(Checkpoint.Open("segmenter"), Cpu);
        SyntheticPatient patient = Patient(4, seconds: 260.007);

        IReadOnlyList<Segment> segments = segmenter.Segment(patient.Recording, "made up").Segments;

        Assert.InRange(SegmentationCounts.Of(patient.Segments, segments).F1, 0.99, 1);
        Assert.Equal((0, patient.Recording.DurationSeconds), (segments[0].StartSeconds, segments[^1].EndSeconds));
        Assert.All(segments.Zip(segments.Skip(1)), pair => Assert.Equal(pair.First.EndSeconds, pair.Second.StartSeconds));
    }

    private static double F1(NeuralSegmenter segmenter, SyntheticPatient patient) =>
        SegmentationCounts.Of(patient.Segments, segmenter.Segment(patient.Recording, "made up").Segments).F1;

    private SegmenterExample[] Examples(SegmenterArchitecture design, Preset preset, int count) =>
        [.. SavePatients(count).SelectMany(row => SegmenterExample.Of(row, RecordingReader.Read(row.Path), design, preset, seed: 1))];
}
