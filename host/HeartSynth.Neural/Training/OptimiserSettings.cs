namespace HeartSynth.Neural.Training;

internal enum Schedule
{
    Constant,

    /// <summary>Rises for the first twentieth of the run, then falls to nothing along a cosine.</summary>
    Cosine,

    /// <summary>Climbs from a hundredth of the rate to all of it and back, in each of <see cref="OptimiserSettings.Cycles"/>.</summary>
    Triangular,
}

/// <summary>Adam, with decoupled weight decay.</summary>
internal sealed record OptimiserSettings(double LearningRate, Schedule Schedule = Schedule.Constant)
{
    public double Beta1 { get; init; } = 0.9;

    public double Beta2 { get; init; } = 0.999;

    public double WeightDecay { get; init; }

    /// <summary>Null leaves gradients as they are.</summary>
    public double? MaxGradientNorm { get; init; }

    public int Cycles { get; init; } = 1;

    /// <summary>A function of the step alone, so that a resumed run has no schedule to restore.</summary>
    public double RateAt(int step, int steps)
    {
        const double Rise = 0.05;
        const double Trough = 0.01;
        double done = (step + 0.5) / steps;
        return LearningRate * Schedule switch
        {
            Schedule.Cosine => done < Rise ? done / Rise : (1 + double.CosPi((done - Rise) / (1 - Rise))) / 2,
            Schedule.Triangular => double.Lerp(1, Trough, Math.Abs((2 * (done * Cycles % 1)) - 1)),
            _ => 1,
        };
    }
}
