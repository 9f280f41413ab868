using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Acquisition;

namespace HeartSynth.Firmware.Tests;

public class LongPauseTests
{
    [Theory]
    [InlineData(1000, 0, 0)]
    [InlineData(1000, 300, 100)]
    [InlineData(1000, 1000, 100)]
    [InlineData(1000, 1000, -100)]
    [InlineData(1000, 1390, 100)]
    [InlineData(2000, 0, -100)]
    [InlineData(2000, 620, 100)]
    public void A_pause_that_the_fifo_bridges_loses_nothing(int rateHz, int pauseMicroseconds, int driftPpm)
    {
        var rig = new AdcRig(new VestFaults { PauseMicroseconds = pauseMicroseconds, ClockDriftPpm = driftPpm });
        Take take = rig.Record(30_000, rateHz);

        Assert.Equal((0, 0, 0, 0), (rig.Overruns, take.Frames.Lost, take.Frames.Corrupt, take.Capture.LostSamples));
        Assert.Equal(pauseMicroseconds, take.Frames.LongestPauseMicroseconds);
        Assert.InRange((take.RateMillihertz / (rateHz * 1000.0) * 1e6) - 1e6 - driftPpm, -15, 15);
        AdcRig.AssertRamp(take, driftPpm);
    }

    [Theory]
    [InlineData(1000, 0, 2000)]
    [InlineData(1000, 200, 2000)]
    [InlineData(1000, -200, 5000)]
    [InlineData(1000, 100, 40_000)]
    [InlineData(2000, 200, 1200)]
    [InlineData(2000, -200, 5000)]
    [InlineData(2000, 50, 40_000)]
    public void Longer_pauses_are_counted_exactly_and_keep_their_place(int rateHz, int driftPpm, int longestMicroseconds)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var rig = new AdcRig(new VestFaults { ClockDriftPpm = driftPpm }, seed);

            // Only early on, so that every loss that the ADC counts lies inside the capture.
            rig.BeforeBurst = burst => rig.Wait(burst is > 1 and <= 40 ? random.Next(longestMicroseconds) : 0);
            Take take = rig.Record(5000, rateHz);

            Assert.True(rig.Overruns > 0);
            Assert.Equal(rig.Overruns, take.Frames.Lost);
            Assert.Equal((rig.Overruns * 1000 + rateHz - 1) / rateHz, take.Capture.LostSamples);
            AdcRig.AssertRamp(take, driftPpm);
        }
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(2000)]
    public void A_stall_past_the_end_loses_the_rest_and_no_more(int rateHz)
    {
        var rig = new AdcRig();
        rig.BeforeBurst = burst => rig.Wait(burst == 11 ? 5_000_000 : 0);
        Take take = rig.Record(2000, rateHz);

        int heardMs = rateHz == 1000 ? 819 : 513;
        Assert.InRange(take.Capture.LostSamples, 2000 - heardMs - 2, 2000 - heardMs + 6);
        AdcRig.AssertRamp(take, rig.Faults.ClockDriftPpm, count: heardMs - 6);
    }

    [Theory]
    [InlineData(1000, 60)]
    [InlineData(2000, 40)]
    public void A_stall_just_before_the_clock_is_read_is_never_undercounted(int rateHz, int leastExact)
    {
        // The time stamp then blames the pause before the transfer, and the frames can show that to be wrong only some of the time.
        int exact = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var rig = new AdcRig(seed: seed);
            rig.AfterBurst = (burst, _) => rig.Wait(burst == 4 ? random.Next(10_000) : 0);
            long excess = rig.Record(600, rateHz).Frames.Lost - rig.Overruns;
            Assert.InRange(excess, 0, 2);
            exact += excess == 0 ? 1 : 0;
        }

        Assert.InRange(exact, leastExact, 100);
    }

    [Fact]
    public void Repeats_are_the_frames_beyond_one_a_sample()
    {
        Take take = new AdcRig(new VestFaults { PauseMicroseconds = 0, ClockDriftPpm = 0 }).Record(6000);
        Assert.InRange(take.Frames.Repeated, 4000, 4060);
    }
}
