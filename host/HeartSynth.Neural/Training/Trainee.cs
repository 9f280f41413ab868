using TorchSharp;

namespace HeartSynth.Neural.Training;

/// <summary>
/// What a model gives the <see cref="TrainingLoop"/>: its networks, and one step of learning. For a resumed run to equal an unbroken
/// one, whatever lasts from step to step must live in a network that was added here, and chance must come from the step.
/// </summary>
/// <param name="model">The name that <c>train</c> knows it by.</param>
/// <param name="architecture">A record that is saved as JSON, from which the networks can be rebuilt.</param>
/// <param name="device">Where the networks live.</param>
internal abstract class Trainee(string model, object architecture, torch.Device device) : IDisposable
{
    private readonly List<Learner> _learners = [];

    public string Model { get; } = model;

    public object Architecture { get; } = architecture;

    public IReadOnlyList<Learner> Learners => _learners;

    protected torch.Device Device { get; } = device;

    /// <summary>Draws a batch and calls <see cref="TrainingStep.Minimise"/> for each loss. Its tensors are freed when it returns.</summary>
    public abstract void Learn(TrainingStep step);

    /// <summary>Runs once after the last step, with the networks in evaluation mode, for numbers that belong with the weights.</summary>
    public virtual IReadOnlyDictionary<string, double> Finish() => new Dictionary<string, double>();

    public void Dispose() => _learners.ForEach(learner => learner.Dispose());

    /// <summary>Moves the network to the device, and takes ownership of it.</summary>
    protected Learner Add(string name, torch.nn.Module network, OptimiserSettings? optimiser)
    {
        _learners.Add(new Learner(name, network.to(Device), optimiser));
        return _learners[^1];
    }
}
