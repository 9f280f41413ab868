using HeartSynth.Screening.Baseline;

namespace HeartSynth.Screening.Tests.Baseline;

public class LobeRulesTests
{
    [Fact]
    public void Of_a_cluster_of_close_lobes_only_the_most_energetic_is_left()
    {
        List<Lobe> lobes = [At(100, 0.3), At(160, 0.5), At(220, 0.9), At(280, 0.4), At(600, 0.2)];

        Assert.Equal([220, 600], LobeRules.DropCloseLobes(lobes).Select(lobe => lobe.PeakMs));
    }

    [Fact]
    public void A_lobe_must_be_both_short_and_low_to_be_dropped()
    {
        List<Lobe> lobes = [At(100, 0.03, widthMs: 20), At(400, 0.8, widthMs: 20), At(700, 0.03, widthMs: 80)];

        Assert.Equal([400, 700], LobeRules.DropSmallLobes(lobes).Select(lobe => lobe.PeakMs));
    }

    [Fact]
    public void A_peak_that_crowds_a_higher_one_is_dropped_and_systole_is_not_crowded()
    {
        List<Lobe> lobes = [At(100, 1), At(400, 0.8), At(550, 0.4), At(900, 1), At(1200, 0.8), At(1620, 0.3), At(1700, 1), At(2000, 0.8)];

        Assert.Equal([100, 400, 900, 1200, 1700, 2000], LobeRules.DropCrowdedPeaks(lobes).Select(lobe => lobe.PeakMs));
    }

    [Theory]
    [InlineData(true, 0, 800, 1600, 2400)]
    [InlineData(false, 0, 600, 1200, 1800)]
    [InlineData(false, 0, 700, 1050, 1750)]
    [InlineData(false, 0)]
    public void The_rescue_needs_most_intervals_over_650_ms(bool expected, params int[] peaksMs) =>
        Assert.Equal(expected, LobeRules.MissesEveryOtherSound([.. peaksMs.Select(ms => At(ms, 1))]));

    private static Lobe At(int peakMs, double height, int widthMs = 40) =>
        new(peakMs - (widthMs / 2), peakMs + (widthMs / 2), peakMs, height, height * widthMs);
}
