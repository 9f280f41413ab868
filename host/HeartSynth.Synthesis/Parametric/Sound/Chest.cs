using HeartSynth.Synthesis.Parametric.Findings;
using HeartSynth.Synthesis.Parametric.Rhythm;

namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>One patient's sources of sound. A site sounds the same whichever others are recorded with it.</summary>
internal sealed class Chest
{
    /// <summary>A healthy ejection is not silent: systole is 1 to 3 dB up at 100-200 Hz in CirCor's normal recordings.</summary>
    private static readonly Murmur HealthyFlow = new(new MurmurShape(0, 0.15, 0.35, 1), Pitch.Harsh, Radiation.HealthyEjection, 2);

    private readonly int _sampleCount;
    private readonly HeartSounds _sounds;
    private readonly MurmurSource[] _murmurs;
    private readonly Background _background;

    public Chest(PatientOptions options, Condition condition, HeartRhythm rhythm, int sampleCount)
    {
        _sampleCount = sampleCount;
        _sounds = new HeartSounds(options, condition, rhythm.Beats);
        _background = new Background(options, rhythm.Breathing, sampleCount);
        _murmurs =
        [
            .. condition.Murmurs.Prepend(HealthyFlow).Select((murmur, index) =>
                new MurmurSource(murmur, rhythm.Beats, sampleCount, new Dice(options.Seed, DiceStream.Murmur, index))),
        ];
    }

    /// <summary>Samples at the model's rate, on the scale of <see cref="Decibels"/>.</summary>
    public float[] Listen(ChestSite site)
    {
        var samples = new float[_sampleCount];
        _sounds.AddTo(samples, site);
        foreach (MurmurSource murmur in _murmurs)
        {
            murmur.AddTo(samples, site);
        }

        _background.AddTo(samples, site);
        return samples;
    }
}
