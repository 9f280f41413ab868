using HeartSynth.Separation;

namespace HeartSynth.Benchmarks.Separation;

/// <summary>Shows that memory does not grow with a file's length. An hour's samples would be 58 MB for each of the three files.</summary>
internal static class LongFileCost
{
    public static void Print()
    {
        Console.WriteLine("Separating a long file at 4 kHz: the most that survives a full collection before any block");
        foreach (int minutes in new[] { 2, 60 })
        {
            using var job = new SeparationJob(60 * minutes);
            long before = GC.GetTotalMemory(forceFullCollection: true);
            long most = before;
            job.Run(new SeparationOptions(), () => most = Math.Max(most, GC.GetTotalMemory(forceFullCollection: true)));
            Console.WriteLine($"{minutes,4} minutes: {(most - before) / 1e6:0.0} MB");
        }
    }
}
