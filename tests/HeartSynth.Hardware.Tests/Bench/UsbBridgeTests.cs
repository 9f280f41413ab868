using System.Device.Spi;
using HeartSynth.Device;
using HeartSynth.Device.Bench;
using HeartSynth.Firmware.Adc;

namespace HeartSynth.Hardware.Tests.Bench;

public sealed class UsbBridgeTests
{
    [Fact]
    public void The_chosen_bridge_is_opened_in_mode_1_and_again_only_for_another_clock()
    {
        FakeFt232H other = new("FT1"), chosen = new("FT2");
        using var bridge = UsbBridge.Open("FT2", () => [other, chosen]);

        BenchReport report = AdcBench.Run(bridge, bridge);
        bridge.SetClock(750_000);

        Assert.DoesNotContain(report.Checks, check => check.Failed);
        Assert.Empty(other.Opened);
        Assert.Equal(
            [(SpiMode.Mode1, 3, 400_000), (SpiMode.Mode1, 3, 750_000)],
            chosen.Opened.Select(settings => (settings.Mode, settings.ChipSelectLine, settings.ClockFrequency)));
    }

    [Fact]
    public void A_clock_that_the_chip_would_round_is_refused()
    {
        using var bridge = UsbBridge.Open(null, () => [new FakeFt232H("FT1")]);

        Assert.Throws<ArgumentOutOfRangeException>(() => bridge.SetClock(AdcRate.TwoKilohertz.SpiClockHz));
    }

    [Fact]
    public void A_missing_driver_says_where_to_get_it() =>
        Assert.Contains("D2XX", Assert.Throws<VestException>(() => UsbBridge.Open(null, () => throw new DllNotFoundException())).Message);

    [Theory]
    [InlineData(null, "", "No FT232H was found")]
    [InlineData("FT9", "FT1", "serial number FT9. Found: FT1.")]
    [InlineData(null, "FT1 FT2", "--bridge: FT1, FT2.")]
    public void A_missing_or_ambiguous_bridge_says_what_is_there(string? wanted, string present, string message)
    {
        string[] serialNumbers = present.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        VestException error =
            Assert.Throws<VestException>(() => UsbBridge.Open(wanted, () => [.. serialNumbers.Select(number => new FakeFt232H(number))]));

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_bridge_in_use_is_busy() => Assert.Equal(VestFault.PortBusy, Failure(new FakeFt232H("FT1") { IsBusy = true }).Fault);

    [Fact]
    public void A_pulled_cable_is_a_disconnection() =>
        Assert.Equal(VestFault.Disconnected, Failure(new FakeFt232H("FT1") { TransfersUntilUnplugged = 30 }).Fault);

    [Fact]
    public void A_read_that_times_out_is_not_taken_for_the_reply_before_it()
    {
        using var bridge = UsbBridge.Open(null, () => [new FakeFt232H("FT1") { TransfersUntilSilent = 2 }]);
        var adc = new Ads131M08(bridge, bridge);
        bridge.SetClock(400_000);
        adc.Reset();

        Assert.Throws<AdcException>(() => adc.ReadRegister(AdcRegister.Id));
    }

    private static VestException Failure(FakeFt232H chip)
    {
        using var bridge = UsbBridge.Open(null, () => [chip]);
        return Assert.Throws<VestException>(() => AdcBench.Run(bridge, bridge));
    }
}
