using HeartSynth.Firmware.Acquisition;
using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Tests;

public class AllocationTests
{
    [Fact]
    public void The_capture_loop_allocates_nothing() => Assert.Equal(0, BytesAllocatedInLoop(new Bus()));

    [Fact]
    public void One_small_allocation_in_the_loop_would_show() =>
        Assert.InRange(BytesAllocatedInLoop(new Bus { AllocatesAt = 100 }), 1, 100);

    private static long BytesAllocatedInLoop(Bus bus)
    {
        // The first run lets the runtime load and compile.
        new Bursts(AdcRate.OneKilohertz, 1000).Record(new Bus(), bus);
        var bursts = new Bursts(AdcRate.OneKilohertz, 30_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        bursts.Record(bus, bus);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal(bursts.Received.Length, bus.Transfers);
        return allocated;
    }

    private sealed class Bus : ISpiBus, IClock
    {
        public int AllocatesAt { get; init; }

        public int Transfers { get; private set; }

        public byte[] Kept { get; private set; }

        public void SetClock(int frequencyHz) => Assert.Fail("The loop must not touch the clock.");

        public void Transfer(byte[] write, byte[] read) => Kept = ++Transfers == AllocatesAt ? new byte[1] : read;

        public long Microseconds() => Transfers;

        public void Sleep(int milliseconds) => Assert.Fail("The loop must not sleep.");
    }
}
