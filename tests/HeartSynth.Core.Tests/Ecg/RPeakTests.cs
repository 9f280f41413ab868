using HeartSynth.Core.Ecg;
using HeartSynth.Screening;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Core.Tests.Ecg;

public class RPeakTests
{
    private static readonly PatientOptions Wired = Patients.Healthy with { Ecg = true };

    [Theory]
    [InlineData(50, 0)]
    [InlineData(60, 5 / 8.0)]
    public void The_envelope_equals_floating_point(int mainsHz, double middle)
    {
        int[] ecg = [.. Patients.CaptureOf(Wired).Ecg.Select(x => x * 2 * 49 / 50)];
        double[] x = [.. ecg.Chunk(5).Select(five => five.Sum(v => v / 32.0))];
        double[] clean = Waves.Filter([1, middle, 1], [1], Waves.Filter([1, 2, 1], [1], x));
        double[] sharp = [.. Waves.Filter([-1, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1], [1], clean).Select(Math.Abs)];
        int width = (2 * QrsEnvelope.HalfWindow) + 1;
        double[] smooth = Waves.Filter([.. Enumerable.Repeat(1.0, width)], [1], sharp);

        // The reference is causal, and so late by half of each filter.
        int delay = 2 + 5 + QrsEnvelope.HalfWindow;
        Assert.InRange(Waves.SnrDb(smooth[(50 + delay)..^50], new QrsEnvelope(ecg, ecg.Length, mainsHz).Smooth[50..]), 80, 200);
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(75, 1)]
    [InlineData(75, -1)]
    [InlineData(200, -1)]
    public void Every_beat_is_found_in_either_polarity(int bpm, int polarity)
    {
        SyntheticPatient patient = PatientModel.Generate(Wired with { HeartRateBpm = bpm });
        AssertFinds(patient, [.. Patients.CaptureOf(patient).Ecg.Select(x => polarity * x)], 50);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_and_wander_larger_than_the_beats_are_ignored(int mainsHz)
    {
        SyntheticPatient patient = PatientModel.Generate(Wired);
        int[] ecg = [.. Patients.CaptureOf(patient).Ecg.Select(x => x / 4)];
        AssertFinds(patient, Waves.Sum(Waves.Sum(ecg, Waves.Tone(mainsHz, ecg.Length, 3e6)), Waves.Tone(0.4, ecg.Length, 3e6)), mainsHz);
    }

    [Theory]
    [InlineData("flat")]
    [InlineData("rail")]
    [InlineData("noise")]
    [InlineData("hum")]
    public void A_lead_that_is_off_is_noticed_and_the_sounds_decide(string kind)
    {
        Capture good = Patients.CaptureOf(Wired);
        int[] ecg = kind switch
        {
            "flat" => Waves.Noise(15_000, 1, 100),
            "rail" => Waves.Of(15_000, n => n % 900 < 800 ? Capture.FullScale - 1 : 0),
            "noise" => Waves.Noise(15_000, 1),
            _ => Waves.Tone(50.1, 15_000),
        };
        ScreeningResult result = Patients.Screen(new Capture(good.Microphones, ecg, 15_000));

        Assert.Equal((EcgState.LeadOff, Verdict.Normal, false), (result.Ecg, result.Verdict, result.IrregularRhythm));
        Assert.Empty(result.RPeaks);
        Assert.InRange(result.HeartRateBpm - Patients.Screen(good).HeartRateBpm, -2, 2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Fibrillation_is_flagged_and_breathing_is_not(bool fibrillation) => Assert.All(Enumerable.Range(0, 10), seed =>
        Assert.Equal(
            fibrillation,
            Patients.Screen(Patients.CaptureOf(Wired with { Seed = seed, Seconds = 30, AtrialFibrillation = fibrillation }))
                .IrregularRhythm));

    [CorpusFact]
    public void On_MIT_BIH_the_F1_is_at_least_0_98()
    {
        SegmentationCounts[] counts = [.. Directory.GetFiles(Corpus.PathOf("ecg"), "*.atr").Select(path => SegmentationCounts.OfTimes(
            WfdbAnnotations.ReadBeatSeconds(path),
            Screener.FindRPeaks(PreparedRecording.Load(Path.ChangeExtension(path, ".hea")).Capture).Select(peak => peak / 1000.0),
            0.150))];
        Assert.Equal(5, counts.Length);
        Assert.InRange(SegmentationCounts.Sum(counts).F1, 0.98, 1);
    }

    private static void AssertFinds(SyntheticPatient patient, int[] ecg, int mainsHz)
    {
        int[] peaks = Screener.FindRPeaks(new Capture([], ecg, ecg.Length) { MainsHz = mainsHz });
        var counts =
            SegmentationCounts.OfTimes(patient.RPeakSeconds.Where(IsInside), peaks.Select(peak => peak / 1000.0).Where(IsInside), 0.015);
        Assert.Equal(new SegmentationCounts(patient.RPeakSeconds.Count(IsInside), 0, 0), counts);

        static bool IsInside(double seconds) => seconds is > 0.15 and < 14.85;
    }
}
