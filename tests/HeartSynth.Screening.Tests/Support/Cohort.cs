using HeartSynth.Screening.Training;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Screening.Tests;

/// <summary>Synthetic patients, of whom every third has a murmur.</summary>
internal static class Cohort
{
    public static IReadOnlyList<Example> Examples { get; } = [.. Enumerable.Range(0, 150).Select(seed =>
    {
        SyntheticPatient patient = Patient(seed);
        var row = new ManifestRow($"made-up-{seed}.wav") { Patient = $"made-up-{seed}", Label = patient.Label };
        return new Example(row, PreparedRecording.From(patient.Recording).Capture, patient.Segments);
    })];

    public static SyntheticPatient Patient(int seed, bool vest = false) => PatientModel.Generate(new PatientOptions
    {
        Kind = seed % 3 == 0 ? PatientKind.Abnormal : PatientKind.Normal,
        Seed = seed,
        Seconds = 10,
        SampleRateHz = 1000,
        Vest = vest,
        Ecg = vest,
    });
}
