using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;
using Xunit.Abstractions;

namespace HeartSynth.Synthesis.Tests.Parametric;

/// <summary>Holds the model's octave levels to CirCor's. The output is the table in docs/synthesis.md.</summary>
public class RealismTests(ITestOutputHelper output)
{
    private const int RateHz = 1000;
    private const int Patients = 60;

    private static readonly HeartState[] States = [HeartState.S1, HeartState.Systole, HeartState.S2];

    [CorpusTheory]
    [InlineData(null, "")]
    [InlineData(1, "I/VI")]
    [InlineData(3, "III/VI")]
    public void Median_octave_levels_lie_within_the_middle_half_of_real_patients(int? grade, string circorGrade)
    {
        double[][] real =
        [
            .. Manifest.Read(Corpus.PathOf("circor.csv"))
                .Where(row => row.SegmentsPath is not null && (grade is null
                    ? row["visit_label"] == "normal"
                    : row.Label == Label.Abnormal && row["systolic_timing"] == "holosystolic" && row["systolic_grade"] == circorGrade))
                .GroupBy(row => row.Patient)
                .Select((rows, index) => rows.ElementAt(index % rows.Count()))
                .Take(Patients)
                .AsParallel()
                .Select(row => Levels(RecordingReader.Read(row.Path, new() { ResampleToHz = RateHz }), Segments.Read(row.SegmentsPath!))),
        ];
        PatientKind kind = grade is null ? PatientKind.Normal : PatientKind.Pansystolic;
        double[][] made =
        [
            .. ParallelEnumerable.Range(0, Patients)
                .Select(seed =>
                    PatientModel.Generate(new() { Kind = kind, Grade = grade, Seed = seed, Seconds = 8, SampleRateHz = RateHz }))
                .Select(patient => Levels(patient.Recording, patient.Segments)),
        ];

        output.WriteLine($"{real.Length} real patients");
        Assert.All(Enumerable.Range(0, made[0].Length), cell =>
        {
            double median = Measure.Median(made.Select(levels => levels[cell]));
            double Real(double share) => Measure.Quantile(real.Select(levels => levels[cell]), share);
            output.WriteLine($"{States[cell / 4]} from {25 << (cell % 4)} Hz: made {median:0.0}, real {Real(0.5):0.0}");
            Assert.InRange(median, Real(0.25), Real(0.75));
        });
    }

    /// <summary>Each state's level in each octave, over that of mid-diastole.</summary>
    private static double[] Levels(Recording recording, IReadOnlyList<Segment> segments)
    {
        float[][] octaves = Measure.Octaves(recording.Channels[0].Samples, RateHz);
        return
        [
            .. from state in States
               from octave in octaves
               select Measure.LevelDb(octave, RateHz, segments, state)
                   - Measure.LevelDb(octave, RateHz, segments, HeartState.Diastole, 0.3, 0.7),
        ];
    }
}
