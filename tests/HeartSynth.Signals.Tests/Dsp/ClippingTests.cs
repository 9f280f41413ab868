using static HeartSynth.Signals.Tests.TestSignals;

namespace HeartSynth.Signals.Tests;

public sealed class ClippingTests : FolderTest
{
    private static readonly ReadOptions AtOneKilohertz = new() { ResampleToHz = 1000 };

    [Theory]
    [InlineData(2000, 1.0)]
    [InlineData(2000, -0.1)]
    [InlineData(44100, 1.0)]
    [InlineData(44100, 0.1)]
    public void The_share_is_that_of_the_file_whatever_its_gain_and_the_rate_asked_for(int rateHz, double gain)
    {
        float[] overdriven = Beats(rateHz).Times(2);
        double expected = overdriven.Average(sample => Math.Abs(sample) >= 1 ? 1.0 : 0);

        double share = RawWav.Read(RawWav.Of(rateHz, overdriven.Rounded(16).Times(gain)), AtOneKilohertz).Channels[0].ClippedShare;

        Assert.InRange(expected, 0.03, 0.1);
        Assert.Equal(expected, share, tolerance: expected / 50);
    }

    [ProgramFact("sox")]
    public void A_quiet_inverted_copy_with_dither_has_the_same_share()
    {
        string loud = Save("loud.wav", RawWav.Of(4000, Beats(4000).Times(2)));
        Sox.Run(loud, PathOf("quiet.wav"), "vol", "-0.1", "dither");

        double share = RecordingReader.Read(loud).Channels[0].ClippedShare;

        Assert.InRange(share, 0.03, 0.1);
        Assert.Equal(share, RecordingReader.Read(PathOf("quiet.wav")).Channels[0].ClippedShare, tolerance: share / 50);
    }

    [Theory]
    [InlineData(2000, 0.5)]
    [InlineData(8000, 0.1)]
    [InlineData(8000, 0.02)]
    [InlineData(44100, 0.05)]
    [InlineData(44100, 0.01)]
    public void Quiet_eight_bit_sound_is_not_clipped(int rateHz, double gain) =>
        Assert.Equal(0, Mono(Beats(rateHz).Times(gain).Rounded(8), rateHz).Channels[0].ClippedShare);

    [Fact]
    public void Clipped_eight_bit_sound_is() =>
        Assert.InRange(Mono(Beats(8000).Times(2).Rounded(8), 8000).Channels[0].ClippedShare, 0.03, 0.1);

    [Fact]
    public void Clipping_on_one_side_counts()
    {
        float[] samples = [.. Beats(2000).Select(sample => Math.Min(sample, 0.3f))];

        Assert.Equal(samples.Average(sample => sample == 0.3f ? 1.0 : 0), Mono(samples, 2000).Channels[0].ClippedShare, tolerance: 0.001);
    }

    [Fact]
    public void Silence_and_the_crests_of_a_tone_are_not_clipping()
    {
        Assert.Equal(0, Mono(new float[1000], 1000).Channels[0].ClippedShare);
        Assert.Equal(0, Mono(Tone(50, 48000, 1).Rounded(16), 48000).Channels[0].ClippedShare);
        Assert.Equal(0, Mono(Tone(50, 1000, 5).Rounded(16), 1000).Channels[0].ClippedShare);
    }

    [Fact]
    public void A_resampled_copy_remembers_the_clipping_of_its_source()
    {
        Recording first = RawWav.Read(RawWav.Of(8000, Beats(8000).Times(2)), AtOneKilohertz);

        Recording copy = RawWav.Read(RawWav.Written(first, WavEncoding.Float32));

        Assert.InRange(first.Channels[0].ClippedShare, 0.03, 0.1);
        Assert.Equal(first.Channels[0].ClippedShare, copy.Channels[0].ClippedShare);
    }
}
