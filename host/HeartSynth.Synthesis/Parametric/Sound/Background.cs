using HeartSynth.Synthesis.Parametric.Rhythm;

namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>
/// What a microphone hears between the heart sounds: the body's rumble, the breath, small rubs and its own hiss.
/// Together they have about the same power in every octave from 25 to 800 Hz, as diastole has in CirCor.
/// </summary>
internal sealed class Background
{
    /// <summary>Levels are recomputed every 4 ms, far faster than they change.</summary>
    private const int BlockSamples = 16;

    /// <summary>The rumble's white source: with a corner at 60 Hz, this puts a power of 1 between 50 and 100 Hz.</summary>
    private const double RumbleAmplitude = 10;

    private const double HissAmplitude = 1;

    /// <summary>The upper chest and the axilla lie over lung, the apex over heart.</summary>
    private static readonly double[] BreathDb = [2, 0, -1, -2, -1, 2, 3];

    private readonly PatientOptions _options;
    private readonly float[] _breathEnvelope;
    private readonly double _breathPitch;
    private readonly double _hissDb;

    public Background(PatientOptions options, Breathing breathing, int sampleCount)
    {
        _options = options;
        var dice = new Dice(options.Seed, DiceStream.Chest);
        double amplitude = Decibels.ToAmplitude(dice.Uniform(4, 14));
        double expiration = dice.Uniform(0.15, 0.45);
        _breathPitch = dice.Uniform(0.8, 1.25);
        _hissDb = dice.Uniform(-7, 4);
        _breathEnvelope = new float[(sampleCount / BlockSamples) + 1];
        for (int block = 0; block < _breathEnvelope.Length; block++)
        {
            // Lung sound grows about as the square of the flow.
            double flow = breathing.Flow((double)block * BlockSamples / PatientModel.NativeRateHz);
            _breathEnvelope[block] = (float)(amplitude * flow * flow * (flow > 0 ? 1 : expiration));
        }
    }

    /// <summary>
    /// Adds the noise, then passes the whole channel through the microphone, which does not respond to a steady pressure.
    /// </summary>
    public void AddTo(Span<float> samples, ChestSite site)
    {
        var dice = new Dice(_options.Seed, DiceStream.Background, (int)site);
        double level = Decibels.ToAmplitude(_options.NoiseDb + dice.Bell(1));
        double cornerHz = dice.Uniform(45, 80);
        double rumbleMemory = Math.Exp(-Math.Tau * cornerHz / PatientModel.NativeRateHz);
        double rumbleGain = level * RumbleAmplitude * Math.Sqrt(60 / cornerHz) * (1 - rumbleMemory);
        double hissGain = level * HissAmplitude * Decibels.ToAmplitude(_hissDb);
        var breathHighPass = Biquad.HighPass(130 * _breathPitch, 0.6);
        var breathLowPass = Biquad.LowPass(520 * _breathPitch, 0.7);
        double breathGain = level * Decibels.ToAmplitude(BreathDb[(int)site]) / Biquad.NoiseGain(breathHighPass, breathLowPass);
        var microphone = Biquad.HighPass(13, 0.7);
        double rumble = 0, unrest = 0, rub = 0;
        for (int start = 0; start < samples.Length; start += BlockSamples)
        {
            // Muscle tone wanders over a third of a second, and about once in two seconds the skin slips under the microphone.
            unrest = (0.988 * unrest) + dice.Bell(0.035);
            double chance = dice.Uniform();
            rub = (0.5 * rub) + (chance < 0.002 ? 2500 * chance : 1e-9);
            double rumbleNow = rumbleGain * Math.Exp(unrest);
            double breathNow = breathGain * _breathEnvelope[start / BlockSamples];
            double hissNow = hissGain * (1 + rub);
            foreach (ref float sample in samples.Slice(start, Math.Min(BlockSamples, samples.Length - start)))
            {
                // One draw feeds all three: a filter makes uniform noise Gaussian, and the unfiltered hiss sums two parts.
                const double UnitVariance = 1.7320508075688772 / 32768;
                ulong bits = dice.Bits();
                rumble = (rumbleMemory * rumble) + (rumbleNow * UnitVariance * (short)bits);
                double breath = breathNow * breathLowPass.Next(breathHighPass.Next(UnitVariance * (short)(bits >> 16)));
                double hiss = hissNow * (UnitVariance * 0.7071067811865476) * ((short)(bits >> 32) + (short)(bits >> 48));
                sample = (float)microphone.Next(sample + rumble + breath + hiss);
            }
        }
    }
}
