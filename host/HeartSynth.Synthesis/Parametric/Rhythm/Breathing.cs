namespace HeartSynth.Synthesis.Parametric.Rhythm;

/// <summary>The breath, which moves the beat interval, the split of S2, the loudness of the heart and the ECG's baseline.</summary>
internal sealed class Breathing
{
    private readonly double _rateHz;
    private readonly double _phase;
    private readonly double _driftPhase;

    public Breathing(PatientOptions options, double heartRateBpm)
    {
        var dice = new Dice(options.Seed, DiceStream.Breathing);
        double usualPerMinute = Math.Clamp(heartRateBpm / dice.Uniform(3.7, 5.3), 10, 45);
        _rateHz = (options.BreathsPerMinute ?? usualPerMinute) / 60;
        _phase = dice.Angle();
        _driftPhase = dice.Angle();
    }

    public bool IsHeld => _rateHz == 0;

    /// <summary>Lung volume: 0 after breathing out, 1 after breathing in.</summary>
    public double Volume(double seconds) => IsHeld ? 0 : 0.5 - (0.5 * Math.Cos(Angle(seconds)));

    /// <summary>Air flow: up to 1 breathing in, down to -1 breathing out.</summary>
    public double Flow(double seconds) => IsHeld ? 0 : Math.Sin(Angle(seconds));

    private double Angle(double seconds)
    {
        // A slow drift makes successive breaths differ in length by up to a sixth.
        double steady = Math.Tau * _rateHz * seconds;
        return steady + _phase + (0.7 * Math.Sin((0.23 * steady) + _driftPhase));
    }
}
