using HeartSynth.Synthesis.Parametric.Rhythm;

namespace HeartSynth.Synthesis.Parametric;

/// <summary>A lead like lead II, as a Gaussian for each of the P, Q, R, S and T waves, timed by the same beats as the sounds.</summary>
internal static class EcgModel
{
    private const double SecondsPerSample = 1.0 / PatientModel.NativeRateHz;

    /// <summary>Samples at the model's rate, with R waves about 1 high.</summary>
    public static float[] Render(PatientOptions options, HeartRhythm rhythm, int sampleCount)
    {
        var samples = new float[sampleCount];
        var dice = new Dice(options.Seed, DiceStream.Ecg);
        double pHeight = dice.Uniform(0.08, 0.16);
        double qDepth = dice.Uniform(0.04, 0.14);
        double sDepth = dice.Uniform(0.12, 0.35);
        double tHeight = dice.Uniform(0.18, 0.35);
        double rWidth = dice.Uniform(0.008, 0.011);
        double pToRSeconds = dice.Uniform(0.13, 0.17);
        AddBaseline(samples, options, rhythm.Breathing, dice);
        foreach (Beat beat in rhythm.Beats)
        {
            double height = 1.05 - (0.1 * beat.Inspiration) + dice.Bell(0.015);
            if (!options.AtrialFibrillation)
            {
                AddWave(samples, beat.RPeak - (pToRSeconds * beat.Scale), pHeight, 0.02 * beat.Scale, 0.018 * beat.Scale);
            }

            AddWave(samples, beat.RPeak - (2.6 * rWidth), -qDepth * height, 0.007, 0.006);
            AddWave(samples, beat.RPeak, height, rWidth, rWidth);
            AddWave(samples, beat.RPeak + (2.8 * rWidth), -sDepth * height, 0.007, 0.01);

            // The T wave rises slowly, falls faster, and ends as S2 begins.
            double qt = beat.S2Start - beat.RPeak;
            AddWave(samples, beat.RPeak + (0.78 * qt), tHeight * height, 0.16 * qt, 0.1 * qt);
        }

        return samples;
    }

    /// <summary>Wander with the breath, amplifier noise and, in fibrillation, f waves of wandering pitch in place of P waves.</summary>
    private static void AddBaseline(float[] samples, PatientOptions options, Breathing breathing, Dice dice)
    {
        const int BlockSamples = 8;
        double wander = dice.Uniform(0.03, 0.1);
        double fibrillationHz = dice.Uniform(5, 8);
        double fibrillationHeight = options.AtrialFibrillation ? 0.04 : 0;
        double phase = dice.Angle();
        double previous = wander * (breathing.Volume(0) - 0.5);
        for (int start = 0; start < samples.Length; start += BlockSamples)
        {
            phase += (Math.Tau * fibrillationHz * BlockSamples * SecondsPerSample) + dice.Bell(0.08);
            double next = (wander * (breathing.Volume(start * SecondsPerSample) - 0.5)) + dice.Bell(0.005)
                + (fibrillationHeight * (Math.Sin(phase) + (0.35 * Math.Sin(2 * phase))));
            for (int n = start; n < Math.Min(start + BlockSamples, samples.Length); n++)
            {
                samples[n] = (float)double.Lerp(previous, next, (double)(n - start) / BlockSamples);
            }

            previous = next;
        }
    }

    private static void AddWave(float[] samples, double peakSeconds, double height, double riseSeconds, double fallSeconds)
    {
        int first = Math.Max(0, (int)((peakSeconds - (4 * riseSeconds)) / SecondsPerSample));
        int end = Math.Min(samples.Length, (int)((peakSeconds + (4 * fallSeconds)) / SecondsPerSample));
        for (int n = first; n < end; n++)
        {
            double offset = (n * SecondsPerSample) - peakSeconds;
            double deviations = offset / (offset < 0 ? riseSeconds : fallSeconds);
            samples[n] += (float)(height * Math.Exp(-0.5 * deviations * deviations));
        }
    }
}
