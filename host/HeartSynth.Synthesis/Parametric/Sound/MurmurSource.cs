using HeartSynth.Synthesis.Parametric.Findings;
using HeartSynth.Synthesis.Parametric.Rhythm;

namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>
/// A murmur at its origin, α·Δ(t)·[cos(2πft) + β] in Narváez's equation 24.
/// Every site hears this one waveform, later and duller with distance.
/// </summary>
internal sealed class MurmurSource
{
    private readonly float[] _samples;
    private readonly Radiation _radiation;

    public MurmurSource(Murmur murmur, IReadOnlyList<Beat> beats, int sampleCount, Dice dice)
    {
        _samples = new float[sampleCount];
        _radiation = murmur.Radiation;
        double pitch = Math.Pow(2, dice.Bell(0.2));
        double levelDb = murmur.LevelDb + dice.Uniform(-1.5, 1.5);
        double peakShift = dice.Uniform(-0.03, 0.03);

        // Most murmurs are nearly all turbulence. A few have a vibrating leaflet's note in them.
        double toneShare = 0.35 * Math.Pow(dice.Uniform(), 3);
        double toneStep = Math.Tau * pitch * Math.Sqrt(murmur.Pitch.LowHz * murmur.Pitch.HighHz) / PatientModel.NativeRateHz;
        var highPass = Biquad.HighPass(pitch * murmur.Pitch.LowHz, 0.7);
        var lowPass = Biquad.LowPass(pitch * murmur.Pitch.HighHz, 0.55);
        double noiseAmplitude = Math.Sqrt(1 - toneShare) / Biquad.NoiseGain(highPass, lowPass);
        double toneAmplitude = Math.Sqrt(2 * toneShare);
        foreach (Beat beat in beats)
        {
            double gain = Decibels.ToAmplitude(levelDb + beat.StrengthDb + (murmur.InspirationDb * (beat.Inspiration - 0.5)));
            double start = beat.TimeAt(murmur.Shape.Start) * PatientModel.NativeRateHz;
            double end = beat.TimeAt(murmur.Shape.End) * PatientModel.NativeRateHz;
            double rise = (beat.TimeAt(murmur.Shape.FullFrom + peakShift) * PatientModel.NativeRateHz) - start;
            double fall = end - (beat.TimeAt(murmur.Shape.FullTo + peakShift) * PatientModel.NativeRateHz);
            double phase = dice.Angle();
            for (int n = Math.Max(0, (int)Math.Ceiling(start)); n < Math.Min(sampleCount, end); n++)
            {
                double envelope = Math.Min(1, Math.Min((n - start) / rise, (end - n) / fall));
                double turbulence = noiseAmplitude * lowPass.Next(highPass.Next(dice.Bell()));

                // The note rises with the jet's speed.
                phase += toneStep * (0.8 + (0.25 * envelope));
                _samples[n] += (float)(gain * envelope * (turbulence + (toneAmplitude * Math.Cos(phase))));
            }
        }
    }

    public void AddTo(Span<float> samples, ChestSite site)
    {
        // Loss stands in for distance: every 4 dB also costs a millisecond and some of the treble.
        double lossDb = -_radiation[site];
        int delay = (int)(lossDb / 4000 * PatientModel.NativeRateHz);
        double gain = Decibels.ToAmplitude(-lossDb);
        double memory = Math.Exp(-Math.Tau * (2000 / (1 + (lossDb / 4))) / PatientModel.NativeRateHz);
        double heard = 0;
        for (int n = delay; n < samples.Length; n++)
        {
            // The offset keeps the silence between murmurs from decaying into denormal numbers, which are slow.
            heard = (memory * heard) + ((1 - memory) * _samples[n - delay]) + 1e-20;
            samples[n] += (float)(gain * heard);
        }
    }
}
