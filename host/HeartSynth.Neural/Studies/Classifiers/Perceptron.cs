using HeartSynth.Neural.Training;
using TorchSharp;
using TorchSharp.Modules;

namespace HeartSynth.Neural.Studies.Classifiers;

/// <summary>The thesis's MLP: one hidden layer, trained on as many abnormal vectors as normal.</summary>
internal sealed class Perceptron : Trainee
{
    private const int HiddenUnits = 32;

    private readonly LabelledVector[][] _byLabel;
    private readonly float[][] _tests;
    private readonly float[] _margins;
    private readonly Sequential _network;
    private readonly Learner _learner;

    private Perceptron(LabelledVector[] known, float[][] tests, float[] margins)
        : base("mlp", new { HiddenUnits }, torch.CPU)
    {
        _byLabel = [.. known.GroupBy(item => item.IsAbnormal).Select(group => group.ToArray())];
        (_tests, _margins) = (tests, margins);
        _network = torch.nn.Sequential(torch.nn.Linear(tests[0].Length, HiddenUnits), torch.nn.ReLU(), torch.nn.Linear(HiddenUnits, 1));
        _learner = Add("network", _network, new(1e-2, Schedule.Cosine) { WeightDecay = 0.1 });
    }

    public static float[] Margins(LabelledVector[] known, float[][] tests, int seed)
    {
        var margins = new float[tests.Length];
        var settings = new TrainingSettings(Preset.Cpu, Steps: 300, BatchSize: 64, seed);
        new TrainingLoop(settings, TrainingData.Of([])).Run(() => new Perceptron(known, tests, margins));
        return margins;
    }

    public override void Learn(TrainingStep step)
    {
        LabelledVector[] batch = [.. _byLabel.SelectMany(label => step.Random.GetItems(label, step.BatchSize / 2))];
        torch.Tensor targets = torch.tensor(Array.ConvertAll(batch, item => item.IsAbnormal ? 1f : 0f));
        step.Minimise(
            _learner, torch.nn.functional.binary_cross_entropy_with_logits(Logits([.. batch.Select(item => item.Features)]), targets));
    }

    public override IReadOnlyDictionary<string, double> Finish()
    {
        Logits(_tests).data<float>().CopyTo(_margins);
        return base.Finish();
    }

    private torch.Tensor Logits(float[][] vectors) =>
        _network.call(torch.tensor(vectors.SelectMany(vector => vector).ToArray(), [vectors.Length, vectors[0].Length])).flatten();
}
