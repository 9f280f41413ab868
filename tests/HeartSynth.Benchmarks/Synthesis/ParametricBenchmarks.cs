using BenchmarkDotNet.Attributes;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Synthesis;

/// <summary>An operation is one second of recording, made on two cores, so a mean of 1 ms is 1,000 times real time.</summary>
[MemoryDiagnoser]
public class ParametricBenchmarks
{
    private const int Patients = 20;
    private const int Seconds = 20;

    private static readonly ParallelOptions TwoCores = new() { MaxDegreeOfParallelism = 2 };

    [Params(false, true)]
    public bool Vest { get; set; }

    [Params(1000, 4000)]
    public int SampleRateHz { get; set; }

    [Benchmark(OperationsPerInvoke = Patients * Seconds)]
    public void Generate() => Parallel.For(0, Patients, TwoCores, seed => PatientModel.Generate(new PatientOptions
    {
        Kind = PatientKind.Abnormal,
        Seed = seed,
        Seconds = Seconds,
        SampleRateHz = SampleRateHz,
        Vest = Vest,
    }));
}
