using TorchSharp;
using TorchSharp.Modules;

namespace HeartSynth.Neural.Training;

/// <summary>
/// A network, with its optimiser if it has one. Without, it is state that is saved and restored, such as an average of weights.
/// </summary>
internal sealed class Learner : IDisposable
{
    private readonly Parameter[] _parameters;

    public Learner(string name, torch.nn.Module network, OptimiserSettings? settings)
    {
        Name = name;
        Network = network;
        Settings = settings;
        _parameters = [.. network.parameters()];
        Optimiser = settings is null
            ? null
            : torch.optim.AdamW(_parameters, settings.LearningRate, settings.Beta1, settings.Beta2, weight_decay: settings.WeightDecay);
    }

    public string Name { get; }

    public torch.nn.Module Network { get; }

    public OptimiserSettings? Settings { get; }

    public AdamW? Optimiser { get; }

    public void Descend(torch.Tensor loss, int step, int steps)
    {
        if (Optimiser is null || Settings is null)
        {
            throw new InvalidOperationException($"{Name} has no optimiser.");
        }

        // Cleared first, because another learner's loss may have passed through this network, as a generator's does through its critic.
        Optimiser.zero_grad();
        loss.backward();
        if (Settings.MaxGradientNorm is { } norm)
        {
            torch.nn.utils.clip_grad_norm_(_parameters, norm);
        }

        Optimiser.ParamGroups.Single().LearningRate = Settings.RateAt(step, steps);
        Optimiser.step();
    }

    public void Dispose()
    {
        Optimiser?.Dispose();
        Network.Dispose();
    }
}
