using System.Numerics;
using HeartSynth.Synthesis.Parametric;
using static HeartSynth.Signals.AnalogueFilter;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>Modelled noises, at any level: <see cref="Mixing"/> sets it.</summary>
internal static class Noises
{
    /// <summary>Noise of about 100 to 500 Hz that grows as the square of the air flow, softer on breathing out.</summary>
    public static float[] Breath(int count, int rateHz, Dice dice)
    {
        double pitch = dice.Uniform(0.7, 1.4);
        float[] noise = Coloured(count, rateHz, hz => HighPass(hz, 110 * pitch, 0.6) * LowPass(hz, 400 * pitch, 0.7), dice);
        (double breathsHz, double phase, double expiration) = (dice.Uniform(12, 40) / 60, dice.Angle(), dice.Uniform(0.2, 0.8));
        for (int i = 0; i < count; i++)
        {
            double flow = Math.Sin((Math.Tau * breathsHz * i / rateHz) + phase);
            noise[i] *= (float)(flow * flow * (flow > 0 ? 1 : expiration));
        }

        return noise;
    }

    /// <summary>Rubs of 30 to 400 ms, one in 1.5 to 6 s and at least one, that crackle as the skin sticks and slips.</summary>
    public static float[] Friction(int count, int rateHz, Dice dice)
    {
        var rubs = new float[count];
        for (int left = (int)Math.Ceiling(count / (rateHz * dice.Uniform(1.5, 6))); left > 0; left--)
        {
            int length = Math.Min(count, (int)(dice.Uniform(0.03, 0.4) * rateHz));
            int start = (int)dice.Uniform(0, count - length);
            (double loudness, double grip) = (Math.Exp(dice.Bell(0.6)), 0);
            for (int i = 0; i < length; i++)
            {
                grip = i % Math.Max(1, rateHz / 200) == 0 ? Math.Exp(dice.Bell(0.8)) : grip;
                rubs[start + i] += (float)(loudness * grip * double.SinPi((i + 0.5) / length) * dice.Bell());
            }
        }

        double cornerHz = dice.Uniform(80, 600);
        return Apply(hz => HighPass(hz, 20) * LowPass(hz, cornerHz), rubs, rateHz);
    }

    /// <summary>Falls by 0 to 6 dB an octave above 20 Hz.</summary>
    public static float[] Room(int count, int rateHz, Dice dice)
    {
        double slope = dice.Uniform();
        return Coloured(count, rateHz, hz => Math.Pow(Math.Max(hz, 20), -slope), dice);
    }

    /// <summary>Odd harmonics are the stronger, as from a transformer or a rectifier.</summary>
    public static float[] Hum(int count, int rateHz, Dice dice)
    {
        double mainsHz = (dice.Uniform() < 0.5 ? 50 : 60) + dice.Uniform(-0.2, 0.2);
        var hum = new float[count];
        for (int harmonic = 1; harmonic <= 7 && (harmonic == 1 || harmonic * mainsHz < rateHz / 2.0); harmonic++)
        {
            double amplitude = harmonic == 1 ? 1 : dice.Uniform(0, harmonic % 2 == 1 ? 1.2 : 0.4) / harmonic;
            AddSine(hum, harmonic * mainsHz / rateHz, amplitude, dice.Angle());
        }

        return hum;
    }

    public static void AddSine(Span<float> samples, double cyclesPerSample, double amplitude, double phase)
    {
        Complex turn = Complex.FromPolarCoordinates(1, Math.Tau * cyclesPerSample);
        Complex phasor = Complex.FromPolarCoordinates(amplitude, phase);
        foreach (ref float sample in samples)
        {
            sample += (float)phasor.Imaginary;
            phasor *= turn;
        }
    }

    private static float[] Coloured(int count, int rateHz, Func<double, Complex> responseAtHz, Dice dice) =>
        Apply(responseAtHz, [.. Enumerable.Range(0, count).Select(_ => (float)dice.Bell())], rateHz);
}
