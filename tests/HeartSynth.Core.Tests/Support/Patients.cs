using HeartSynth.Screening;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Core.Tests;

/// <summary>Synthetic patients as the core takes them.</summary>
internal static class Patients
{
    public static Table Murmur { get; } = HeartSynth.Screening.Tables.Load("murmur");

    public static PatientOptions Healthy { get; } = new() { Seed = 3, Seconds = 15, SampleRateHz = 1000 };

    public static PatientOptions HealthyVest { get; } = Healthy with { Vest = true, Ecg = true };

    public static Capture CaptureOf(SyntheticPatient patient) => PreparedRecording.From(patient.Recording).Capture;

    public static Capture CaptureOf(PatientOptions options) => CaptureOf(PatientModel.Generate(options));

    public static ScreeningResult Screen(Capture capture) => Screener.Screen(capture, Murmur);

    public static ScreeningResult Screen(int[] samples) => Screen(new Capture([samples], null, samples.Length));
}
