using BenchmarkDotNet.Attributes;
using HeartSynth.Synthesis.Augmentation;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Augmentation;

/// <summary>
/// An operation is one second of recording at the default settings, on one core, so a mean of 1 ms is 1,000 times real time.
/// </summary>
[MemoryDiagnoser]
public class AugmentationBenchmarks
{
    /// <summary>The cost of a copy varies thirtyfold with the window and hop that it draws, so many are averaged.</summary>
    private const int Copies = 24;
    private const int Seconds = 20;

    private readonly Augmenter _augmenter = new();
    private SyntheticPatient _patient;

    /// <summary>One microphone and an ECG at 2 kHz, as in the paper; or seven and an ECG at 1 kHz.</summary>
    [Params(false, true)]
    public bool Vest { get; set; }

    [GlobalSetup]
    public void MakePatient() =>
        _patient =
            PatientModel.Generate(new PatientOptions { Seconds = Seconds, SampleRateHz = Vest ? 1000 : 2000, Vest = Vest, Ecg = true });

    [Benchmark(OperationsPerInvoke = Copies * Seconds)]
    public void Augment()
    {
        for (int seed = 0; seed < Copies; seed++)
        {
            _augmenter.Augment(_patient.Recording, _patient.Segments, seed);
        }
    }
}
