using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using HeartSynth.Separation;

namespace HeartSynth.Benchmarks.Separation;

/// <summary>
/// Shows that memory does not grow with a file's length. The figure is in the log: the most that survives a full collection before any
/// block, over what was there at the start. An hour's samples alone would be 58 MB for each of the three files.
/// </summary>
[SimpleJob(RunStrategy.ColdStart, iterationCount: 1)]
public class LongSeparationBenchmarks
{
    private SeparationJob Job { get; set; }

    [Params(2, 60)]
    public int Minutes { get; set; }

    [GlobalSetup]
    public void MakeFile() => Job = new SeparationJob(60 * Minutes);

    [GlobalCleanup]
    public void DeleteFiles() => Job.Dispose();

    [Benchmark]
    public void HeldMemory()
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long most = before;
        Job.Run(new SeparationOptions(), () => most = Math.Max(most, GC.GetTotalMemory(forceFullCollection: true)));
        Console.WriteLine(FormattableString.Invariant($"// {Minutes} minutes: at most {(most - before) / 1e6:0.0} MB held between blocks"));
    }
}
