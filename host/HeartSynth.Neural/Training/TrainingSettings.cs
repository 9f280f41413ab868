namespace HeartSynth.Neural.Training;

internal enum Preset
{
    /// <summary>Sized to learn in minutes on one core. The shipped weights use it.</summary>
    Cpu,

    /// <summary>The published network and schedule, for a GPU.</summary>
    Paper,
}

/// <summary>With the architecture, the optimisers and the data, all that decides a run's result.</summary>
internal sealed record TrainingSettings(Preset Preset, int Steps, int BatchSize, int Seed)
{
    /// <summary>The file name of the weights that training began from; null for random ones.</summary>
    public string? StartedFrom { get; init; }
}
