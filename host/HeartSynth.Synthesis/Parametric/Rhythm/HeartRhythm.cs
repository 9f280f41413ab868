using HeartSynth.Signals;

namespace HeartSynth.Synthesis.Parametric.Rhythm;

/// <summary>When everything happens. Sounds, ECG and labels are all read from these beats, which is why the labels are exact.</summary>
internal sealed class HeartRhythm
{
    /// <summary>In shorter beats the sounds shorten too: CirCor's S1 and S2 hold their length up to about 115 bpm.</summary>
    private const double FullScaleIntervalSeconds = 0.52;

    private readonly PatientOptions _options;
    private readonly Dice _dice;
    private readonly double _meanInterval;
    private readonly double _variability;

    public HeartRhythm(PatientOptions options)
    {
        _options = options;
        _dice = new Dice(options.Seed, DiceStream.Rhythm);
        double drawnBpm = Math.Round(_dice.Uniform(60, 120));
        double drawnPercent = options.AtrialFibrillation ? _dice.Uniform(18, 26) : _dice.Uniform(1.5, 4);
        RateBpm = options.HeartRateBpm ?? drawnBpm;
        Breathing = new Breathing(options, RateBpm);
        _meanInterval = 60 / RateBpm;
        _variability = (options.VariabilityPercent ?? drawnPercent) / 100;
        Beats = DrawBeats();
    }

    public double RateBpm { get; }

    public Breathing Breathing { get; }

    /// <summary>From before the first sample to after the last, so that the recording starts and ends in mid-beat.</summary>
    public IReadOnlyList<Beat> Beats { get; }

    public List<Segment> Segments(double seconds)
    {
        var segments = new List<Segment>();
        foreach (Beat beat in Beats)
        {
            Add(beat.S1Start, beat.S1End, HeartState.S1);
            Add(beat.S1End, beat.S2Start, HeartState.Systole);
            Add(beat.S2Start, beat.S2End, HeartState.S2);
            Add(beat.S2End, beat.End, HeartState.Diastole);
        }

        return segments;

        // Whole milliseconds, so that a cut at either end leaves no sliver that a file would round to nothing.
        void Add(double start, double end, HeartState state)
        {
            start = Math.Round(Math.Max(start, 0), 3);
            end = Math.Round(Math.Min(end, seconds), 3);
            if (end > start)
            {
                segments.Add(new Segment(start, end, state));
            }
        }
    }

    private List<Beat> DrawBeats()
    {
        double systoleFactor = 1 + _dice.Bell(0.03);
        double splitFactor = _dice.Uniform(0.85, 1.15);
        double mayerPhase = _dice.Angle();
        double start = -_meanInterval * _dice.Uniform(1, 2);
        double previous = _meanInterval;
        var beats = new List<Beat>();
        while (start < _options.Seconds + 0.5)
        {
            double interval = _options.AtrialFibrillation ? FibrillatingInterval() : SinusInterval(start, mayerPhase);
            double scale = Math.Min(1, interval / FullScaleIntervalSeconds);

            // S1 to S2 grows with the root of the interval (Bazett), and follows the mean rate more than the last beat.
            double systole = 0.335 * systoleFactor * Math.Sqrt(Math.Min(double.Lerp(_meanInterval, previous, 0.3), 1.7));
            systole = Math.Min(systole + _dice.Bell(0.002), 0.62 * interval);
            double inspiration = Breathing.Volume(start + systole);

            // A longer filling makes a stronger beat (Frank-Starling).
            double strengthDb = (6 * Math.Log(previous / _meanInterval)) + _dice.Bell(0.8);
            double split = SplitSeconds(inspiration) * splitFactor * scale;
            beats.Add(new Beat(start, start + systole, start + interval, scale, split, strengthDb, inspiration));
            start += interval;
            previous = interval;
        }

        return beats;
    }

    /// <summary>Respiratory arrhythmia, the 0.1 Hz Mayer wave and jitter, weighted to unit variance.</summary>
    private double SinusInterval(double seconds, double mayerPhase)
    {
        double mayer = Math.Sqrt(2) * Math.Sin((Math.Tau * 0.1 * seconds) + mayerPhase);
        double respiratory = Math.Sqrt(2) * (1 - (2 * Breathing.Volume(seconds)));
        double deviation = Breathing.IsHeld
            ? (0.8 * mayer) + _dice.Bell(0.6)
            : (0.8 * respiratory) + (0.48 * mayer) + _dice.Bell(0.36);

        // Long beats take more of the time, and so are drawn less often than short ones; the second term restores the mean.
        double ratio = 1 + (_variability * deviation) + (0.4 * _variability * _variability);
        return Math.Max(_meanInterval * ratio, ShortestInterval);
    }

    /// <summary>The atrioventricular node's refractory time, then an independent log-normal wait.</summary>
    private double FibrillatingInterval()
    {
        double wait = _meanInterval - ShortestInterval;
        double logVariance = Math.Log(1 + Math.Pow(_variability * _meanInterval / wait, 2));
        return ShortestInterval + (wait * Math.Exp(_dice.Bell(Math.Sqrt(logVariance)) - (logVariance / 2)));
    }

    private double ShortestInterval => Math.Max(0.23, 0.5 * _meanInterval);

    private double SplitSeconds(double inspiration) => _options.Split switch
    {
        SecondSoundSplit.Wide => double.Lerp(0.045, 0.075, inspiration),
        SecondSoundSplit.Fixed => 0.055,
        SecondSoundSplit.Paradoxical => double.Lerp(-0.055, -0.008, inspiration),
        _ => double.Lerp(0.01, 0.038, inspiration),
    };
}
