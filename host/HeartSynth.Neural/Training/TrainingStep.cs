using TorchSharp;

namespace HeartSynth.Neural.Training;

/// <summary>One step of a run. Its dice, and libtorch's, are seeded from the run's seed and the step's index alone.</summary>
internal sealed class TrainingStep(int index, TrainingSettings settings, LossHistory losses)
{
    /// <summary>Counted from 0.</summary>
    public int Index { get; } = index;

    public int BatchSize => settings.BatchSize;

    public Random Random { get; } = new(Seeds.Mix(settings.Seed, index));

    /// <summary>Moves one network down the gradient of a loss, which is recorded under that network's name and returned.</summary>
    /// <exception cref="InvalidOperationException">The loss is not finite. The network is left as it was.</exception>
    public float Minimise(Learner learner, torch.Tensor loss)
    {
        float value = loss.item<float>();
        if (!float.IsFinite(value))
        {
            throw new InvalidOperationException($"Training diverged: the loss of the {learner.Name} is {value} at step {Index + 1}.");
        }

        learner.Descend(loss, Index, settings.Steps);
        Record(learner.Name, value);
        return value;
    }

    /// <summary>Adds a figure of the model's own to the progress line and the plot.</summary>
    public void Record(string name, float value) => losses.Add(name, Index, value);
}
