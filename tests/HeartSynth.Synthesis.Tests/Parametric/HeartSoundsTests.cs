using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Tests.Parametric;

public class HeartSoundsTests
{
    private static readonly PatientOptions Apex = new() { Seed = 2, Seconds = 20, HeartRateBpm = 60, Site = ChestSite.MV, NoiseDb = -10 };

    /// <summary>The finding; the label that it is timed from and its window, in seconds from that label's start; its octave.</summary>
    public static TheoryData<PatientOptions, HeartState, double, double, int> ExtraSounds => new()
    {
        { Apex with { ThirdSound = true }, HeartState.S2, 0.15, 0.23, 0 },
        { Apex with { FourthSound = true }, HeartState.S1, -0.07, -0.02, 0 },
        { Apex with { Kind = PatientKind.MitralStenosis, Grade = 1 }, HeartState.S2, 0.1, 0.15, 3 },
        { Apex with { Kind = PatientKind.MitralValveProlapse, Grade = 1 }, HeartState.S2, -0.14, -0.11, 3 },
    };

    [Theory]
    [MemberData(nameof(ExtraSounds))]
    public void Gallops_snap_and_click_sound_at_their_time_and_pitch(
        PatientOptions options, HeartState anchor, double from, double to, int octave)
    {
        Assert.InRange(OverSecondSound(options) - OverSecondSound(Apex), 10, 40);

        double OverSecondSound(PatientOptions which)
        {
            SyntheticPatient patient = PatientModel.Generate(which);
            float[] band = Measure.Octaves(patient.Recording.Channels[0].Samples, 4000)[octave];
            return Measure.LevelDb(
                band, 4000, Measure.Whole(patient.Segments, anchor).Select(s => (s.StartSeconds + from, s.StartSeconds + to)))
                - Measure.LevelDb(band, 4000, patient.Segments, HeartState.S2);
        }
    }

    [Theory]
    [InlineData(SecondSoundSplit.Physiological, 0, 0.02, 0.028, 0.05)]
    [InlineData(SecondSoundSplit.Wide, 0.035, 0.056, 0.06, 0.09)]
    [InlineData(SecondSoundSplit.Fixed, 0.043, 0.068, 0.043, 0.068)]
    [InlineData(SecondSoundSplit.Paradoxical, 0, 0.02, 0.043, 0.068)]
    public void The_parts_of_S2_move_apart_as_the_split_says(
        SecondSoundSplit split, double leastLow, double leastHigh, double mostLow, double mostHigh)
    {
        SyntheticPatient patient = PatientModel.Generate(Apex with { Split = split, Site = ChestSite.PV, NoiseDb = -60, Seconds = 40 });
        float[] treble = Measure.Octaves(patient.Recording.Channels[0].Samples, 4000)[3];

        double[] gaps = [.. Measure.Whole(patient.Segments, HeartState.S2).Select(Gap)];

        Assert.InRange(Measure.Quantile(gaps, 0.1), leastLow, leastHigh);
        Assert.InRange(Measure.Quantile(gaps, 0.9), mostLow, mostHigh);

        // From the highest sample to the highest that is more than 10 ms away from it.
        double Gap(Segment s)
        {
            int[] order = [.. Enumerable.Range((int)(s.StartSeconds * 4000), (int)((s.EndSeconds - s.StartSeconds) * 4000))
                .OrderBy(n => -Math.Abs(treble[n]))];
            return Math.Abs(order.First(n => Math.Abs(n - order[0]) > 40) - order[0]) / 4000.0;
        }
    }

    [Fact]
    public void S2_leads_at_the_base_and_S1_at_the_apex()
    {
        SyntheticPatient[] patients =
            [.. Enumerable.Range(0, 15).Select(seed => PatientModel.Generate(new() { Seed = seed, Seconds = 5, Vest = true }))];

        Assert.InRange(FirstOverSecondDb(ChestSite.AV), -10, -1);
        Assert.InRange(FirstOverSecondDb(ChestSite.MV), 0, 10);

        double FirstOverSecondDb(ChestSite site) => Measure.Median(patients.Select(patient =>
            Measure.LevelDb(patient.Recording.Channels[(int)site].Samples, 4000, patient.Segments, HeartState.S1)
            - Measure.LevelDb(patient.Recording.Channels[(int)site].Samples, 4000, patient.Segments, HeartState.S2)));
    }

    [Fact]
    public void Breath_sound_comes_and_goes_unless_the_breath_is_held()
    {
        Assert.InRange(SwingDb(15), 6, 25);
        Assert.InRange(SwingDb(0), 0, 4);

        static double SwingDb(double breathsPerMinute)
        {
            SyntheticPatient patient =
                PatientModel.Generate(Apex with { BreathsPerMinute = breathsPerMinute, NoiseDb = 0, Site = ChestSite.SC });
            float[] treble = Measure.Octaves(patient.Recording.Channels[0].Samples, 4000)[3];
            double[] levels = [.. Measure.Whole(patient.Segments, HeartState.Diastole)
                .Select(s => Measure.LevelDb(treble, 4000, [(s.StartSeconds, s.EndSeconds)]))];
            return Measure.Quantile(levels, 0.9) - Measure.Quantile(levels, 0.1);
        }
    }
}
