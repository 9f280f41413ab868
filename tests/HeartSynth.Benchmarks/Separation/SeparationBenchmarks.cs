using BenchmarkDotNet.Attributes;
using HeartSynth.Separation;

namespace HeartSynth.Benchmarks.Separation;

/// <summary>An operation is one second of a 15 s clip, on one core, so a mean of 1 ms is 1,000 times real time.</summary>
[MemoryDiagnoser]
public class SeparationBenchmarks
{
    private const int Seconds = 15;

    private SeparationJob Job { get; set; }

    [Params(Strategy.Guided, Strategy.Replace)]
    public Strategy Strategy { get; set; }

    [GlobalSetup]
    public void MakeFile() => Job = new SeparationJob(Seconds);

    [GlobalCleanup]
    public void DeleteFiles() => Job.Dispose();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public SeparationSummary WholeJob() => Job.Run(new SeparationOptions { Strategy = Strategy });
}
