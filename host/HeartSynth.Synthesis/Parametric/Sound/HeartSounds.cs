using HeartSynth.Synthesis.Parametric.Findings;
using HeartSynth.Synthesis.Parametric.Rhythm;

namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>The short sounds of every beat: the four valve closures, gallops, the click and the snap.</summary>
internal sealed class HeartSounds
{
    /// <summary>The base of the heart hears a duller S1 than the apex, and fat and lung dull both sounds further out.</summary>
    private static readonly double[] FirstTiltDbPerOctave = [-1.8, -2, -1, 0.3, 0, -1, -2];
    private static readonly double[] SecondTiltDbPerOctave = [0, -0.3, 0, 0, -0.5, -1.5, -1];

    private readonly PatientOptions _options;
    private readonly Condition _condition;
    private readonly IReadOnlyList<Beat> _beats;
    private readonly double _firstDb;
    private readonly double _secondDb;
    private readonly double _tiltDbPerOctave;
    private readonly double _tricuspidDelaySeconds;
    private readonly double _thirdDelaySeconds;
    private readonly double _snapDelaySeconds;
    private readonly double _atrialDb;

    public HeartSounds(PatientOptions options, Condition condition, IReadOnlyList<Beat> beats)
    {
        (_options, _condition, _beats) = (options, condition, beats);
        var dice = new Dice(options.Seed, DiceStream.Valves);
        double buildDb = dice.Bell(2);
        _firstDb = buildDb + dice.Bell(1.5) + condition.FirstSoundDb;
        _secondDb = buildDb + dice.Bell(1.5);
        _tiltDbPerOctave = dice.Bell(1.2);
        _tricuspidDelaySeconds = dice.Uniform(0.015, 0.032);
        _thirdDelaySeconds = dice.Uniform(0.13, 0.17);
        _snapDelaySeconds = dice.Uniform(0.07, 0.1);

        // Healthy atria make a vibration too faint to hear: late diastole is 3 to 5 dB up at 25-50 Hz in CirCor's normal recordings.
        _atrialDb = dice.Uniform(-20, -12);
    }

    public void AddTo(Span<float> samples, ChestSite site)
    {
        AddClosures(samples, site);
        if (!_options.AtrialFibrillation)
        {
            double db = _options.FourthSound ? Radiation.MitralInflow[site] : _atrialDb + Radiation.MitralValve[site];
            AddExtra(samples, site, 0, Timbre.Fourth, db, beat => Math.Max(beat.End - (0.045 * beat.Scale), beat.S2End));
        }

        if (_options.ThirdSound)
        {
            // In a short diastole it merges with the atrial sound, as a summation gallop does.
            AddExtra(samples, site, 1, Timbre.Third, Radiation.MitralInflow[site],
                beat => Math.Min(beat.AorticClosure + _thirdDelaySeconds, (beat.S2End + beat.End) / 2));
        }

        if (_condition.OpeningSnap)
        {
            AddExtra(samples, site, 2, Timbre.Click, 2 * Radiation.MitralValve[site],
                beat => beat.AorticClosure + (_snapDelaySeconds * beat.Scale));
        }

        if (_condition.MidSystolicClick)
        {
            AddExtra(samples, site, 2, Timbre.Click, Radiation.MitralBackflow[site], beat => beat.TimeAt(0.5));
        }
    }

    private void AddClosures(Span<float> samples, ChestSite site)
    {
        var dice = new Dice(_options.Seed, DiceStream.Sounds, (int)site);
        double firstTilt = _tiltDbPerOctave + FirstTiltDbPerOctave[(int)site];
        double secondTilt = _tiltDbPerOctave + SecondTiltDbPerOctave[(int)site];
        double aorticDb = _secondDb + _condition.AorticClosureDb;
        var mitral = new GaborSound(Timbre.First, _firstDb + Radiation.MitralValve[site], firstTilt, dice);
        var tricuspid = new GaborSound(Timbre.First, _firstDb - 3 + Radiation.TricuspidValve[site], firstTilt, dice);
        var aortic = new GaborSound(Timbre.Second, aorticDb + Radiation.AorticValve[site], secondTilt, dice);
        var pulmonary = new GaborSound(Timbre.Second, _secondDb - 4 + Radiation.PulmonaryValve[site], secondTilt - 1, dice);
        foreach (Beat beat in _beats)
        {
            // Filled lungs muffle the left heart, while the right heart takes in more blood and makes up for it.
            double leftDb = 1 - (2 * beat.Inspiration);

            // A long filling leaves the leaflets half shut, so the stronger beat has the softer S1.
            mitral.AddTo(samples, beat.MitralClosure, leftDb - beat.StrengthDb, beat.Scale);
            tricuspid.AddTo(samples, beat.MitralClosure + (_tricuspidDelaySeconds * beat.Scale), -beat.StrengthDb, beat.Scale);
            aortic.AddTo(samples, beat.AorticClosure, leftDb + (beat.StrengthDb / 2), beat.Scale);
            pulmonary.AddTo(samples, beat.PulmonaryClosure, beat.StrengthDb / 2, beat.Scale);
        }
    }

    private void AddExtra(Span<float> samples, ChestSite site, int stream, Timbre timbre, double levelDb, Func<Beat, double> time)
    {
        var sound = new GaborSound(timbre, levelDb, 0, new Dice(_options.Seed, DiceStream.ExtraSounds, (8 * stream) + (int)site));
        foreach (Beat beat in _beats)
        {
            sound.AddTo(samples, time(beat), beat.StrengthDb, beat.Scale);
        }
    }
}
