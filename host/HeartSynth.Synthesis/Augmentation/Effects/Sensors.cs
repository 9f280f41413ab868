using System.Numerics;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;
using HeartSynth.Synthesis.Parametric.Sound;
using static HeartSynth.Signals.AnalogueFilter;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>Frequency responses of sensors. All are causal, and delay a heart sound by milliseconds, so its labels hold.</summary>
internal static class Sensors
{
    public static Func<double, Complex> Draw(double maxResonanceDb, Dice dice)
    {
        (double lowHz, double lowQ) = (LogUniform(dice, 10, 100), dice.Uniform(0.4, 1));
        (double highHz, double highQ) = (LogUniform(dice, 200, 1500), dice.Uniform(0.5, 1.5));
        int polarity = dice.Uniform() < 0.5 ? -1 : 1;
        (double Hz, double Q, double Db)[] resonances =
            [.. Enumerable.Range(0, 3)
                .Select(_ => (LogUniform(dice, 30, 600), dice.Uniform(0.7, 3), dice.Uniform(-1, 1) * maxResonanceDb))];
        Func<double, Complex>[] peaks = [.. resonances.Select(resonance => Resonance(resonance.Hz, resonance.Q, resonance.Db))];
        return hz => polarity * HighPass(hz, lowHz, lowQ) * LowPass(hz, highHz, highQ) * peaks[0](hz) * peaks[1](hz) * peaks[2](hz);
    }

    public static Func<double, Complex> ResponseOf(SensorKind sensor) => sensor switch
    {
        SensorKind.Bell => hz => Resonance(60, 1.5, 8)(hz) * LowPass(hz, 200, 0.54) * LowPass(hz, 200, 1.31),
        SensorKind.Diaphragm => hz => HighPass(hz, 130, 0.7) * Resonance(190, 4, 10)(hz) * Resonance(380, 4, 10)(hz),
        SensorKind.Contact => hz => HighPass(hz, 1000),
        SensorKind.Phone => hz => HighPass(hz, 100, 0.54) * HighPass(hz, 100, 1.31),
        _ => throw new ArgumentOutOfRangeException(nameof(sensor)),
    };

    /// <summary>The ADC's 24-bit steps lie far under its noise, so they are not modelled apart.</summary>
    public static void PassThroughVest(Take take, double noiseDb, Dice dice)
    {
        take.Filter(take.Sounds, hz => VestFrontEnd.Microphone(hz) * AdcDroop(hz));
        take.Filter(take.Ecgs, hz => VestFrontEnd.Ecg(hz) * AdcDroop(hz));
        Mixing.AddHiss(take.Live, noiseDb, offset: 0, dice);
    }

    /// <summary>At 1 kSPS: a sinc³ stage to 4 kSPS, then the mean of four of its outputs.</summary>
    private static double AdcDroop(double hz) =>
        Math.Pow(MathNet.Numerics.Trig.Sinc(hz / 4000), 3) * double.CosPi(hz / 4000) * double.CosPi(hz / 2000);

    /// <summary>A peak, or for negative decibels its exact inverse.</summary>
    private static Func<double, Complex> Resonance(double centreHz, double q, double db)
    {
        double root = Decibels.ToAmplitude(db / 2);
        return hz =>
        {
            (double real, double imaginary) = (1 - (hz * hz / (centreHz * centreHz)), hz / (centreHz * q));
            return new Complex(real, imaginary * root) / new Complex(real, imaginary / root);
        };
    }

    private static double LogUniform(Dice dice, double low, double high) => Math.Exp(dice.Uniform(Math.Log(low), Math.Log(high)));
}
