using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Acquisition;

namespace HeartSynth.Firmware.Tests;

public class WrongClockTests
{
    [Theory]
    [InlineData(-23_438, 200)] // An 8 MHz crystal.
    [InlineData(220_703, 1500)] // A 10 MHz one.
    [InlineData(1_000_000, 3000)] // Faster than the bus can poll.
    public void A_wrong_crystal_does_not_pass_for_a_whole_capture(int driftPpm, int leastLost) =>
        Assert.InRange(new AdcRig(new VestFaults { ClockDriftPpm = driftPpm }).Record(10_000).Capture.LostSamples, leastLost, 10_000);

    [Theory]
    [InlineData(1000)]
    [InlineData(2000)]
    public void An_adc_that_resets_itself_loses_the_rest(int rateHz)
    {
        var rig = new AdcRig(new VestFaults { AdcResetAfter = TimeSpan.FromSeconds(4) });
        Take take = rig.Record(10_000, rateHz);

        Assert.True(take.Frames.AdcReset);
        Assert.InRange(take.Capture.LostSamples, 6010, 6040);
        AdcRig.AssertRamp(take, rig.Faults.ClockDriftPpm, count: 3950);
        Assert.Single(take.Channels[3][4000..10_000].Distinct());
    }
}
