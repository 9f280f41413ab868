using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Tests.Parametric;

public class MurmurTests
{
    private static readonly PatientOptions Loud = new() { Seed = 5, Seconds = 15, HeartRateBpm = 65, Grade = 3, BreathsPerMinute = 0 };

    /// <summary>
    /// A pattern has a character for the start, middle and end of systole and then of diastole:
    /// '#' within 4 dB of the loudest, '.' at least 10 dB below it, and '-' between the two.
    /// </summary>
    [Theory]
    [InlineData(PatientKind.Pansystolic, @"### \.\.\.")]
    [InlineData(PatientKind.Ejective, @"[-#]#[-.] \.\.\.")]
    [InlineData(PatientKind.Protosystolic, @"#[-.]\. \.\.\.")]
    [InlineData(PatientKind.Telesystolic, @"\.[-.]# \.\.\.")]
    [InlineData(PatientKind.Protodiastolic, @"\.\.\. #\.\.")]
    [InlineData(PatientKind.Mesodiastolic, @"\.\.\. \.#\.")]
    [InlineData(PatientKind.Telediastolic, @"\.\.\. \.[-.]#")]
    [InlineData(PatientKind.Continuous, @"[-.][-#]# #[-#]\.")]
    [InlineData(PatientKind.AorticStenosis, @"[-.]#[-#] \.\.\.")]
    [InlineData(PatientKind.AorticRegurgitation, @"[-.][-.][-.] #[-#]\.")]
    [InlineData(PatientKind.MitralRegurgitation, @"### \.\.\.")]
    [InlineData(PatientKind.MitralStenosis, @"\.\.\. [-#]##")]
    public void Each_murmur_lies_where_its_description_puts_it(PatientKind kind, string pattern)
    {
        SyntheticPatient patient = PatientModel.Generate(Loud with { Kind = kind, Grade = 5 });
        double[] levels =
        [
            .. from state in new[] { HeartState.Systole, HeartState.Diastole }
               from start in new[] { 0.02, 0.43, 0.85 }
               select Level(patient, 0, state, start, start + 0.13),
        ];

        string heard = string.Concat(levels.Select(db => (levels.Max() - db) switch { < 4 => '#', < 10 => '-', _ => '.' }));

        Assert.Matches(pattern, heard.Insert(3, " "));
    }

    [Theory]
    [InlineData(PatientKind.AorticStenosis, HeartState.Systole, "AV", "SC")]
    [InlineData(PatientKind.AorticRegurgitation, HeartState.Diastole, "ERB", "TV")]
    [InlineData(PatientKind.MitralRegurgitation, HeartState.Systole, "MV", "AX")]
    [InlineData(PatientKind.MitralValveProlapse, HeartState.Systole, "MV", "AX")]
    [InlineData(PatientKind.MitralStenosis, HeartState.Diastole, "MV", "AX")]
    [InlineData(PatientKind.Pansystolic, HeartState.Systole, "TV", "ERB")]
    [InlineData(PatientKind.Continuous, HeartState.Systole, "SC", "PV")]
    public void Each_condition_is_loudest_at_its_site_and_radiates_to_the_next(
        PatientKind kind, HeartState phase, string loudest, string next)
    {
        SyntheticPatient patient = PatientModel.Generate(Loud with { Kind = kind, Vest = true, Grade = 4 });

        IEnumerable<int> order = Enumerable.Range(0, 7).OrderByDescending(channel => Level(patient, channel, phase, 0.2, 0.8));

        Assert.Equal([loudest, next], order.Take(2).Select(channel => patient.Recording.Channels[channel].Name));
        Assert.Equal(loudest, patient.LoudestSite.ToString());
    }

    [Fact]
    public void Each_grade_is_louder_than_the_last()
    {
        double[] levels =
        [
            .. Enumerable.Range(1, 6)
                .Select(grade => PatientModel.Generate(Loud with { Kind = PatientKind.Pansystolic, Grade = grade }))
                .Select(patient => Level(patient, 0, HeartState.Systole, 0, 1) - Level(patient, 0, HeartState.Diastole, 0.3, 0.7)),
        ];

        Assert.All(Measure.Intervals(levels), stepDb => Assert.InRange(stepDb, 3, 5));
    }

    [Fact]
    public void Fibrillation_takes_the_presystolic_swell_from_mitral_stenosis()
    {
        PatientOptions stenosis = Loud with { Kind = PatientKind.MitralStenosis };

        Assert.InRange(Swell(stenosis) - Swell(stenosis with { AtrialFibrillation = true }), 8, 30);

        static double Swell(PatientOptions options)
        {
            SyntheticPatient patient = PatientModel.Generate(options);
            return Level(patient, 0, HeartState.Diastole, 0.85, 0.97) - Level(patient, 0, HeartState.Diastole, 0.2, 0.4);
        }
    }

    private static double Level(SyntheticPatient patient, int channel, HeartState state, double from, double to) =>
        Measure.LevelDb(patient.Recording.Channels[channel].Samples, patient.Recording.SampleRateHz, patient.Segments, state, from, to);
}
