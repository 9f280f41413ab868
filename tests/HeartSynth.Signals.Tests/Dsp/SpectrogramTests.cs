namespace HeartSynth.Signals.Tests;

public sealed class SpectrogramTests
{
    [Fact]
    public void A_tone_of_half_scale_reads_minus_6_dB_in_its_own_bin()
    {
        var spectrogram = new Spectrogram(TestSignals.Tone(125, 1000, 1), 1000, windowSamples: 64, hopSamples: 10);

        Assert.Equal((100, 33, 125.0), (spectrogram.FrameCount, spectrogram.BinCount, 8 * spectrogram.BinWidthHz));
        Assert.Equal(-6.02, spectrogram.Decibels(50, 8), tolerance: 0.01);
        Assert.InRange(spectrogram.Decibels(50, 12), -200, -100);
    }

    [Fact]
    public void A_click_is_loudest_in_the_frame_at_its_time()
    {
        var samples = new float[1000];
        samples[400] = 1;

        var spectrogram = new Spectrogram(samples, 1000, windowSamples: 50, hopSamples: 8);

        Assert.Equal(
            0.4,
            Enumerable.Range(0, spectrogram.FrameCount).MaxBy(frame => spectrogram.Power(frame)[5]) * spectrogram.HopSeconds,
            9);
    }
}
