using HeartSynth.Neural.Training;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using TorchSharp;

namespace HeartSynth.Neural.Classifying;

/// <summary>Trains the spectrogram CNN on random fragments, as many abnormal as normal.</summary>
internal sealed class CnnTrainee : Trainee
{
    /// <summary>The name in <see cref="Checkpoints.ModelCard.Fitted"/> of the score from which a site is abnormal.</summary>
    public const string Threshold = "threshold";

    private const double ReferredShareOfNormal = 0.1;

    private readonly CnnArchitecture _design;
    private readonly CnnExample[] _normal;
    private readonly CnnExample[] _abnormal;
    private readonly bool _distorts;
    private readonly SpectrogramCnn _network;
    private readonly Learner _learner;

    /// <param name="design">The network and its input.</param>
    /// <param name="preset">Chooses the optimiser, and whether fragments are distorted and judged several at a time.</param>
    /// <param name="examples">At least one of each label.</param>
    /// <param name="device">Where the network lives.</param>
    /// <param name="imageNetPath">Weights for ResNet-18 to start from.</param>
    public CnnTrainee(
        CnnArchitecture design, Preset preset, IReadOnlyList<CnnExample> examples, torch.Device device, string? imageNetPath = null)
        : base(CnnArchitecture.Model, design, device)
    {
        _design = design;
        _normal = [.. examples.Where(example => !example.IsAbnormal)];
        _abnormal = [.. examples.Where(example => example.IsAbnormal)];
        _distorts = preset == Preset.Cpu;
        _network = new SpectrogramCnn(design);
        if (imageNetPath is not null)
        {
            _network.LoadImageNet(imageNetPath);
        }

        _learner = Add(SpectrogramCnn.Part, _network, preset == Preset.Paper
            ? new(1e-3, Schedule.Triangular) { WeightDecay = 1e-3, Cycles = 3 }
            : new(3e-3, Schedule.Cosine) { WeightDecay = 0.05 });
    }

    /// <summary>One fragment may hold only a cough or a cry, so the cpu preset judges a few of one recording together.</summary>
    private int FragmentsPerItem => _distorts ? 3 : 1;

    /// <summary>The paper's is 10 epochs over all fragments.</summary>
    public static (int Steps, int BatchSize) Length(Preset preset, IReadOnlyList<CnnExample> examples, CnnArchitecture design) =>
        preset == Preset.Paper
            ? (1 + (10 * examples.Sum(example => example.Images.Sum(image => image.FrameCount / design.FragmentFrames)) / 64), 64)
            : (3000, 20);

    public override void Learn(TrainingStep step)
    {
        int rows = _normal[0].Images[0].Rows.Length;
        int size = rows * _design.FragmentFrames;
        var pixels = new float[step.BatchSize * FragmentsPerItem * size];
        var targets = new float[step.BatchSize];
        for (int item = 0; item < step.BatchSize; item++)
        {
            CnnExample[] kind = (item + step.Index) % 2 == 0 ? _normal : _abnormal;
            CnnExample example = kind[step.Random.Next(kind.Length)];
            targets[item] = example.IsAbnormal ? 1 : 0;
            for (int fragment = 0; fragment < FragmentsPerItem; fragment++)
            {
                SoundImage image = example.Images[step.Random.Next(example.Images.Count)];
                DrawFragment(image, step.Random, pixels.AsSpan(((item * FragmentsPerItem) + fragment) * size, size));
            }
        }

        torch.Tensor fragments = torch.tensor(pixels, [step.BatchSize * FragmentsPerItem, rows, _design.FragmentFrames], device: Device);
        torch.Tensor logits = _network.call(fragments).reshape(step.BatchSize, FragmentsPerItem).mean([1]);
        step.Minimise(_learner, torch.nn.functional.binary_cross_entropy_with_logits(logits, torch.tensor(targets, device: Device)));
    }

    /// <summary>
    /// The threshold refers a tenth of the normal training visits, and is never above even odds. The network has seen those visits
    /// and scores them low, so on new patients it errs towards referral.
    /// </summary>
    public override IReadOnlyDictionary<string, double> Finish()
    {
        double[] visits = [.. _normal.GroupBy(example => example.Visit)
            .Select(visit => visit.SelectMany(example => example.Images).Max(image => _network.Score(image, Device)))];
        return new Dictionary<string, double> { [Threshold] = Math.Min(0.5, visits.Quantile(1 - ReferredShareOfNormal)) };
    }

    /// <summary>The cpu preset changes pace, pitch and contrast, and hides a few rows.</summary>
    private void DrawFragment(SoundImage image, Random random, Span<float> pixels)
    {
        int frames = _design.FragmentFrames;
        double pace = _distorts ? Math.Exp(ContinuousUniform.Sample(random, -0.25, 0.25)) : 1;
        int start = (int)(random.NextDouble() * Math.Max(0, image.FrameCount - (pace * frames)));
        double pitch = _distorts ? Math.Exp(ContinuousUniform.Sample(random, -0.15, 0.15)) : 1;
        double contrast = _distorts ? Normal.Sample(random, 0, 0.12) : 0;
        double tilt = _distorts ? Normal.Sample(random, 0, 0.25) : 0;
        int hiddenFrom = random.Next(image.SoundRows);
        int hiddenTo = hiddenFrom + (_distorts ? random.Next(4) : 0);
        foreach (int row in Enumerable.Range(0, image.Rows.Length).Where(row => row < hiddenFrom || row >= hiddenTo))
        {
            bool isSound = row < image.SoundRows;
            int source = isSound ? Math.Min(image.SoundRows - 1, (int)Math.Round(row * pitch)) : row;
            double gain = isSound ? Math.Exp(contrast + (tilt * (((double)row / image.SoundRows) - 0.5))) : 1;
            Stretch.Copy(image.Rows[source], start, pace, (float)gain, pixels.Slice(row * frames, frames));
        }
    }
}
