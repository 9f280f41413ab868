using HeartSynth.Screening;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Core.Tests.Segmenting;

public class SegmenterTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(75)]
    [InlineData(130)]
    [InlineData(170)]
    public void The_beat_is_followed_by_its_sounds_alone(int bpm)
    {
        Assert.InRange(F1(Patients.Healthy with { HeartRateBpm = bpm, Seconds = 20 }), 0.97, 1);
        Assert.InRange(
            Patients.Screen(Patients.CaptureOf(Patients.Healthy with { HeartRateBpm = bpm })).HeartRateBpm,
            0.95 * bpm,
            1.05 * bpm);
    }

    /// <summary>Systole and diastole are then equally long, so by sound alone S1 and S2 are sometimes swapped.</summary>
    [Fact]
    public void At_200_a_minute_the_ECG_tells_S1_from_S2()
    {
        Assert.InRange(F1(Patients.Healthy with { HeartRateBpm = 200 }), 0.8, 1);
        Assert.InRange(F1(Patients.Healthy with { HeartRateBpm = 200, Ecg = true }), 0.97, 1);
    }

    [Theory]
    [InlineData(false, 0.93)]
    [InlineData(true, 0.98)]
    public void Atrial_fibrillation_is_followed(bool ecg, double least) =>
        Assert.InRange(F1(Patients.Healthy with { HeartRateBpm = 90, AtrialFibrillation = true, Ecg = ecg }), least, 1);

    [Fact]
    public void In_loud_noise_the_ECG_guides_the_decoder()
    {
        PatientOptions noisy = Patients.Healthy with { NoiseDb = 18 };
        Assert.InRange(F1(noisy with { Ecg = true }) - F1(noisy), 0.05, 1);
    }

    [Fact]
    public void A_long_recording_is_followed_through_a_change_of_rate()
    {
        SyntheticPatient slow = PatientModel.Generate(Patients.Healthy with { HeartRateBpm = 55, Seconds = 90 });
        SyntheticPatient fast = PatientModel.Generate(Patients.Healthy with { HeartRateBpm = 140, Seconds = 90 });
        Segmentation found =
            Patients.Screen([.. Patients.CaptureOf(slow).Microphones[0], .. Patients.CaptureOf(fast).Microphones[0]]).Segmentation;
        Segment[] truth =
        [
            .. slow.Segments,
            .. fast.Segments.Select(segment => new Segment(segment.StartSeconds + 90, segment.EndSeconds + 90, segment.State))
        ];

        Assert.InRange(SegmentationCounts.Of(truth, found.ToSegments()).F1, 0.95, 1);
        Assert.Equal((0, 180_000), (found.Boundaries[0], found.Boundaries[^1]));
        Assert.All(found.ToSegments(), segment => Assert.InRange(segment.DurationSeconds, 0.019, 2));
    }

    [Fact]
    public void Loose_microphones_do_not_lead_the_shared_segmentation()
    {
        SyntheticPatient patient = PatientModel.Generate(Patients.Healthy with { Vest = true });
        Capture capture = new(Patients.CaptureOf(patient).Microphones, null, 15_000);
        foreach (int site in new[] { 0, 1, 4 })
        {
            int[] noise = Waves.Noise(15_000, site, 2 * Waves.Loud);
            capture.Microphones[site] = Waves.Of(15_000, n => noise[n] * (n % (530 + (170 * site)) < 90 ? 1 : 0.02));
        }

        Assert.InRange(SegmentationCounts.Of(patient.Segments, Patients.Screen(capture).Segmentation.ToSegments()).F1, 0.98, 1);
    }

    private static double F1(PatientOptions options) => SegmentationCounts.Sum(Enumerable.Range(0, 10).Select(seed =>
    {
        SyntheticPatient patient = PatientModel.Generate(options with { Seed = seed });
        return SegmentationCounts.Of(patient.Segments, Patients.Screen(Patients.CaptureOf(patient)).Segmentation.ToSegments());
    })).F1;
}
