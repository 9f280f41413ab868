using HeartSynth.Core;
using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Acquisition;
using HeartSynth.Signals;

namespace HeartSynth.Firmware.Tests;

public class DroopTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(250)]
    [InlineData(400)]
    [InlineData(600)]
    public void The_virtual_adc_droops_as_its_filter_structure_says(int hz)
    {
        double sinc3 = Math.Pow(Math.Sin(Math.PI * hz / 4000) / (Math.PI * hz / 4000), 3);
        double meanOfFour = Math.Sin(Math.PI * hz / 1000) / (4 * Math.Sin(Math.PI * hz / 4000));
        Assert.Equal(20 * Math.Log10(sinc3 * meanOfFour), GainDb(hz, 1000), 0.1);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(200)]
    [InlineData(300)]
    [InlineData(400)]
    public void Both_rates_droop_alike_so_one_table_serves(int hz) => Assert.Equal(GainDb(hz, 1000), GainDb(hz, 2000), 0.5);

    [Fact]
    public void The_higher_rate_aliases_less() => Assert.InRange(GainDb(700, 2000) - GainDb(700, 1000), -40, -12);

    [Theory]
    [InlineData(25)]
    [InlineData(150)]
    [InlineData(300)]
    [InlineData(400)]
    public void The_front_end_cancels_the_droop(int hz) =>
        Assert.Equal(0, GainDb(hz, 1000) + (20 * Math.Log10(VestFrontEnd.Microphone(hz).Magnitude)), 0.7);

    [Fact]
    public void Halving_the_rate_saturates_and_does_not_wrap()
    {
        int[] square = [.. Enumerable.Range(0, 409).Select(i => i / 20 % 2 == 0 ? Capture.FullScale - 1 : -Capture.FullScale)];
        var halved = new int[200];
        HalfBand.Decimate(square, halved, 0, 200);

        Assert.Equal((-Capture.FullScale, Capture.FullScale - 1), (halved.Min(), halved.Max()));
        Assert.All(Enumerable.Range(0, 200), i => Assert.Equal(Math.Sign(square[(2 * i) + 5]), Math.Sign(halved[i])));
    }

    [Fact]
    public void Gain_scales_the_codes_and_channels_that_are_off_are_absent()
    {
        var rig = new AdcRig();
        rig.Adc.Converter.Input = (channel, _) => 0.01 * channel;
        Take take = rig.Record(100, gain: 16, channelMask: 0b0100_0100);

        Assert.Equal([2, 6], Enumerable.Range(0, 8).Where(channel => take.Channels[channel] is not null));
        Assert.Equal(0.06 * 16 / AdcRig.VoltsPerCode, take.Capture.Microphones[6][50], 1000.0);
        Assert.Null(take.Capture.Ecg);
    }

    private static double GainDb(int hz, int rateHz)
    {
        var rig = new AdcRig(new VestFaults { ClockDriftPpm = 0 });
        rig.Adc.Converter.Input = (_, seconds) => 0.5 * Math.Sqrt(2) * Math.Sin(2 * Math.PI * hz * seconds);
        double power = rig.Record(1000, rateHz).Channels[0].Take(1000).Average(code => Math.Pow(code * AdcRig.VoltsPerCode, 2));
        return 10 * Math.Log10(power / 0.25);
    }
}
