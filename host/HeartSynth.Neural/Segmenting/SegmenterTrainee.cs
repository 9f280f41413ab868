using HeartSynth.Neural.Training;
using HeartSynth.Signals;
using MathNet.Numerics.Distributions;
using TorchSharp;

namespace HeartSynth.Neural.Segmenting;

/// <summary>Trains the encoder-decoder by cross-entropy on random windows, leaving out frames that nobody annotated.</summary>
internal sealed class SegmenterTrainee : Trainee
{
    private const long Ignored = -100;

    private readonly SegmenterArchitecture _design;
    private readonly SegmenterExample[] _examples;
    private readonly bool _distorts;
    private readonly EncoderDecoder _network;
    private readonly Learner _learner;

    public SegmenterTrainee(SegmenterArchitecture design, Preset preset, IReadOnlyList<SegmenterExample> examples, torch.Device device)
        : base(SegmenterArchitecture.Model, design, device)
    {
        _design = design;

        // A long recording is drawn more often, as it would give more windows.
        _examples = [.. examples.SelectMany(example =>
            Enumerable.Repeat(example, 1 + ((example.EndFrame - example.FirstFrame) / design.WindowFrames)))];
        _distorts = preset == Preset.Cpu;
        _network = new EncoderDecoder(design);
        _learner =
            Add(EncoderDecoder.Part, _network, preset == Preset.Paper ? new(1e-3) : new(5e-3, Schedule.Cosine) { WeightDecay = 0.05 });
    }

    /// <summary>The paper's is 20 epochs over windows 128 ms apart, clean and at four levels of noise.</summary>
    public static (int Steps, int BatchSize) Length(Preset preset, IReadOnlyList<SegmenterExample> examples) => preset == Preset.Paper
        ? ((int)Math.Ceiling(20.0 * 5 * examples.Sum(example => (example.EndFrame - example.FirstFrame) / 128.0) / 70), 70)
        : (7000, 16);

    public override void Learn(TrainingStep step)
    {
        int frames = _design.WindowFrames;
        int size = _design.Channels * frames;
        var inputs = new float[step.BatchSize * size];
        var targets = new long[step.BatchSize * frames];
        for (int item = 0; item < step.BatchSize; item++)
        {
            DrawWindow(step.Random, inputs.AsSpan(item * size, size), targets.AsSpan(item * frames, frames));
        }

        torch.Tensor logits = _network.call(torch.tensor(inputs, [step.BatchSize, _design.Channels, frames], device: Device));
        torch.Tensor losses = torch.nn.functional.cross_entropy(
            logits,
            torch.tensor(targets, [step.BatchSize, frames], device: Device),
            ignore_index: Ignored, reduction: torch.nn.Reduction.Sum);
        step.Minimise(_learner, losses / Math.Max(1, targets.Count(target => target != Ignored)));
    }

    /// <summary>Beyond the recording the input is zero. The cpu preset also changes the pace and each envelope's contrast.</summary>
    private void DrawWindow(Random random, Span<float> input, Span<long> target)
    {
        SegmenterExample example = _examples[random.Next(_examples.Length)];
        float[][] channels = example.Draw(random);
        bool canStretch = _distorts && !_design.Inputs.Contains(SegmenterInput.Raw);
        double pace = canStretch ? Math.Exp(ContinuousUniform.Sample(random, -0.25, 0.35)) : 1;
        double slack = example.EndFrame - example.FirstFrame - (pace * target.Length);
        int start = example.FirstFrame + (int)(random.NextDouble() * slack) + (_distorts ? random.Next(-20, 21) : 0);
        for (int frame = 0; frame < target.Length; frame++)
        {
            target[frame] = example.States.ElementAtOrDefault((int)Math.Round(start + (frame * pace))) switch
            {
                HeartState.Unannotated => Ignored,
                HeartState.Diastole when _design.Classes == 3 => Posteriors.Systole,
                var state => state - HeartState.S1,
            };
        }

        double contrast = _distorts ? Normal.Sample(random, 0, 0.15) : 0;
        for (int channel = 0; channel < channels.Length; channel++)
        {
            float gain = (float)Math.Exp(contrast + (canStretch ? Normal.Sample(random, 0, 0.15) : 0));
            Stretch.Copy(channels[channel], start, pace, gain, input.Slice(channel * target.Length, target.Length));
        }
    }
}
