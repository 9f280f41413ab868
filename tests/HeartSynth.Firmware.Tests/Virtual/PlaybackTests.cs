using HeartSynth.Core;
using HeartSynth.Core.Link;
using HeartSynth.Device;
using HeartSynth.Device.Virtual;
using HeartSynth.Signals;

namespace HeartSynth.Firmware.Tests;

public sealed class PlaybackTests : IDisposable
{
    private readonly VestRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData("left", null, 0b1)]
    [InlineData("left", "tv", 0b1000)]
    [InlineData("MV", "TV", 0b1_0000)]
    [InlineData("MV PV ECG", null, 0b1001_0010)]
    [InlineData("MV MV x", null, 0b111)]
    [InlineData("1 2 3 4 5 6 7 8 9", null, 0b111_1111)]
    public void Channels_go_on_the_sites_that_they_name_and_the_rest_are_off(string names, string? site, int channelMask)
    {
        _rig.Vest.Play(new Recording(2000, [.. names.Split(' ').Select(name => Tones(name, 2000, 0.5, 100))]), site);

        LogEntry entry = _rig.Client.Screen().Entry;

        Assert.Equal((channelMask, 460, Verdict.Unsure), (entry.ChannelMask, entry.SampleCount, entry.Result.Verdict));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(44_100)]
    public void The_band_arrives_flat_whatever_the_rate_of_the_file(int rateHz)
    {
        int[] tones = [30, 110, 250, 380];
        _rig.Faults.ClockDriftPpm = 0;
        _rig.Vest.Play(new Recording(rateHz, [Tones("AV", rateHz, 2.5, tones)]));

        int[] samples = _rig.Client.Download(_rig.Client.Screen()).Microphones[0][1000..2000];

        double[] levelsDb = [.. tones.Select(hz => 20 * Math.Log10(double.Hypot(Sum(hz, Math.Sin), Sum(hz, Math.Cos))))];
        Assert.InRange(levelsDb.Max() - levelsDb.Min(), 0, 1);

        double Sum(int hz, Func<double, double> wave) => samples.Select((sample, i) => sample * wave(2 * Math.PI * hz * i / 1000)).Sum();
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(12)]
    public void Silence_of_any_length_is_unsure(double seconds)
    {
        _rig.Vest.Play(new Recording(2000, [Tones("AV", 2000, seconds)]));

        Assert.Equal(Verdict.Unsure, _rig.Client.Screen().Entry.Result.Verdict);
    }

    [Fact]
    public void A_recording_on_a_site_that_is_switched_off_is_refused()
    {
        _rig.Client.Configure(new VestSettings { ChannelMask = 1 });
        _rig.Vest.Board.Play(VestRig.Brief);

        VestRig.Fails(VestFault.NoSites, () => _rig.Client.Screen());
    }

    [Fact]
    public void A_state_folder_serves_one_vest_at_a_time_and_outlives_it()
    {
        using var temp = new TempFolder();
        var options = new VirtualVestOptions { StateFolder = temp.PathOf("state") };
        using (var first = new VirtualVest(options))
        {
            first.Connect().Configure(new VestSettings { MainsHz = 60 });
            VestRig.Fails(VestFault.PortBusy, () => new VirtualVest(options).Dispose());
        }

        using var second = new VirtualVest(options);
        Assert.Equal(60, second.Connect().GetInfo().Status.Settings.MainsHz);
    }

    private static Channel Tones(string name, int rateHz, double seconds, params int[] tonesHz) => new(
        name,
        name == "ECG" ? ChannelKind.Ecg : ChannelKind.Sound,
        [.. Enumerable.Range(0, (int)(seconds * rateHz))
            .Select(i => (float)tonesHz.Sum(hz => 0.1 * Math.Sin(2 * Math.PI * hz * i / rateHz)))]);
}
