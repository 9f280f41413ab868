using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;
using MathNet.Numerics.Statistics;

namespace HeartSynth.Synthesis.Tests.Parametric;

public class RhythmTests
{
    private static readonly PatientOptions Resting = new() { Seed = 3, Seconds = 60, HeartRateBpm = 70, Ecg = true };

    [Theory]
    [InlineData(30, 0.40, 0.48)]
    [InlineData(60, 0.30, 0.37)]
    [InlineData(120, 0.21, 0.26)]
    [InlineData(200, 0.16, 0.20)]
    public void The_rate_is_as_asked_and_systole_shortens_less_than_the_beat(double bpm, double shortestSeconds, double longestSeconds)
    {
        SyntheticPatient patient = PatientModel.Generate(Resting with { HeartRateBpm = bpm });
        double s1ToS2 = Length(HeartState.S1) + Length(HeartState.Systole);

        Assert.Equal(bpm, 60 / Measure.Intervals(patient.RPeakSeconds).Average(), 0.02 * bpm);
        Assert.InRange(s1ToS2, shortestSeconds, longestSeconds);

        double Length(HeartState state) => Measure.Whole(patient.Segments, state).Average(s => s.EndSeconds - s.StartSeconds);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(3, false)]
    [InlineData(10, false)]
    [InlineData(20, true)]
    public void Variability_is_as_asked(double percent, bool fibrillation)
    {
        PatientOptions options =
            Resting with { VariabilityPercent = percent, AtrialFibrillation = fibrillation, Seconds = 200, Ecg = false };
        double[] intervals = Measure.Intervals(PatientModel.Generate(options).RPeakSeconds);

        Assert.Equal(percent, 100 * intervals.StandardDeviation() / intervals.Mean(), 0.01 + (0.2 * percent));
    }

    [Fact]
    public void A_sinus_interval_predicts_the_next_and_a_fibrillating_one_does_not()
    {
        Assert.InRange(Persistence(Resting with { BreathsPerMinute = 8 }), 0.4, 1);
        Assert.InRange(Persistence(Resting with { BreathsPerMinute = 8, AtrialFibrillation = true }), -0.25, 0.25);

        static double Persistence(PatientOptions options)
        {
            double[] intervals = Measure.Intervals(PatientModel.Generate(options).RPeakSeconds);
            return Correlation.Pearson(intervals[1..], intervals[..^1]);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(100)]
    [InlineData(200)]
    public void The_ECG_peaks_at_each_R_time_just_before_S1(double bpm)
    {
        SyntheticPatient patient = PatientModel.Generate(Resting with { HeartRateBpm = bpm, Seconds = 10 });
        float[] ecg = patient.Recording.Channels[1].Samples;

        Assert.All(patient.RPeakSeconds.Skip(1).SkipLast(1), seconds =>
        {
            int highest = Enumerable.Range((int)((seconds - 0.14) * 4000), 1120).MaxBy(n => ecg[n]);
            Assert.Equal(seconds, highest / 4000.0, 0.003);
            Assert.InRange(
                patient.Segments.First(s => s.State == HeartState.S1 && s.EndSeconds > seconds).StartSeconds - seconds, 0.005, 0.03);
        });
    }

    [Theory]
    [InlineData(false, 0.06, 0.2)]
    [InlineData(true, -0.03, 0.03)]
    public void The_average_beat_has_a_T_wave_and_a_P_wave_only_in_sinus_rhythm(bool fibrillation, double lowestP, double highestP)
    {
        SyntheticPatient patient = PatientModel.Generate(Resting with { AtrialFibrillation = fibrillation, HeartRateBpm = 55 });
        float[] ecg = patient.Recording.Channels[1].Samples;

        Assert.InRange(Height(-0.17, -0.13), lowestP, highestP);
        Assert.InRange(Height(0.22, 0.32), 0.15, 0.4);

        double Mean(int offset) => patient.RPeakSeconds.Skip(1).SkipLast(1).Average(seconds => ecg[(int)(seconds * 4000) + offset]);
        double Height(double from, double to) =>
            (Enumerable.Range((int)(from * 4000), (int)((to - from) * 4000)).Max(Mean) - Mean(-280)) / (Mean(0) - Mean(-280));
    }

    [Theory]
    [InlineData(30, SecondSoundSplit.Physiological)]
    [InlineData(80, SecondSoundSplit.Wide)]
    [InlineData(80, SecondSoundSplit.Paradoxical)]
    [InlineData(200, SecondSoundSplit.Physiological)]
    public void The_labels_hold_the_sounds(double bpm, SecondSoundSplit split)
    {
        SyntheticPatient patient =
            PatientModel.Generate(Resting with { HeartRateBpm = bpm, Split = split, NoiseDb = -60, Site = ChestSite.PV });
        float[] samples = patient.Recording.Channels[0].Samples;

        double Energy(Segment s) => samples[(int)(s.StartSeconds * 4000)..(int)(s.EndSeconds * 4000)].Sum(x => (double)x * x);
        double inside = patient.Segments.Where(s => s.State is HeartState.S1 or HeartState.S2).Sum(Energy);

        Assert.InRange(inside / patient.Segments.Sum(Energy), 0.93, 1);
    }
}
