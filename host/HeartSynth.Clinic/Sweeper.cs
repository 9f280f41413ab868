namespace HeartSynth.Clinic;

/// <summary>
/// Gives memory back between jobs. Left to itself, the collector lets the large arrays of several reviews pile up, which on an old
/// laptop is memory that the browser needs. Little stays alive here, so a full collection is short.
/// </summary>
internal static class Sweeper
{
    private const long BytesBetweenSweeps = 16_000_000;

    private static long s_allocatedAtLastSweep;

    public static void SweepIfDue()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (allocated - Interlocked.Read(ref s_allocatedAtLastSweep) > BytesBetweenSweeps)
        {
            Interlocked.Exchange(ref s_allocatedAtLastSweep, allocated);
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
