using CsCheck;
using static HeartSynth.Signals.Tests.TestSignals;

namespace HeartSynth.Signals.Tests;

public sealed class ResamplerTests : FolderTest
{
    public static TheoryData<int> Rates => [1301, 2000, 2205, 4000, 8000, 11025, 16000, 22050, 44100, 48000, 96000, 191_999, 192_000];

    [Theory]
    [MemberData(nameof(Rates))]
    public void Tones_up_to_400_Hz_keep_their_level_and_their_time(int fromHz)
    {
        foreach (double hz in new[] { 20, 137, 400 })
        {
            float[] resampled = Resampler.Resample(Tone(hz, fromHz, 1), fromHz, 1000);

            Assert.InRange(MaxDifference(resampled[50..^50], Tone(hz, 1000, 1)[50..]), 0, 0.5 * 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void What_would_alias_below_400_Hz_is_90_dB_down(int fromHz)
    {
        // Each of these would fold into 0 to 400 Hz, in the last stage or in one before it.
        foreach (int hz in new[] { 600, 750, 990, 1400, 3600, 3999, 4300, 7900, 20_100 }.Where(hz => hz < fromHz / 2))
        {
            float[] resampled = Resampler.Resample(Tone(hz, fromHz, 0.3, amplitude: 1), fromHz, 1000);

            Assert.InRange(resampled[50..^50].Max(Math.Abs), 0, Math.Pow(10, -90 / 20.0));
        }
    }

    [Theory]
    [InlineData(360, 1000)]
    [InlineData(1000, 44100)]
    [InlineData(2000, 191_999)]
    public void Raising_the_rate_adds_no_images(int fromHz, int toHz)
    {
        float[] resampled = Resampler.Resample(Tone(0.4 * fromHz, fromHz, 1), fromHz, toHz);

        int edge = toHz / 10;
        Assert.InRange(MaxDifference(resampled[edge..^edge], Tone(0.4 * fromHz, toHz, 1)[edge..]), 0, 0.5 * 1e-4);
    }

    [Fact]
    public void An_offset_stays_flat_to_both_ends_at_any_rates_and_length() =>
        Gen.Select(
            Gen.Int[100, 192_000],
            Gen.OneOfConst(1000, 4000, 8000),
            Gen.OneOf(Gen.Int[1, 400], Gen.Int[8100, 8300], Gen.Int[1, 30_000]))
            .ForAll(60, input =>
            {
                (int fromHz, int toHz, int count) = input;

                float[] resampled = Resampler.Resample([.. Enumerable.Repeat(0.75f, count)], fromHz, toHz);

                Assert.Equal(Math.Ceiling((decimal)count * toHz / fromHz), resampled.Length);
                Assert.InRange(resampled.Max(sample => Math.Abs(sample - 0.75)), 0, 1e-5);
            });

    [Fact]
    public void The_same_rate_changes_no_sample() => Assert.Equal(Beats(1000, 20), Resampler.Resample(Beats(1000, 20), 1000, 1000));

    [Fact]
    public void Nothing_resamples_to_nothing() => Assert.Empty(Resampler.Resample([], 44100, 1000));

    [Fact]
    public void A_resampled_recording_still_reports_its_clipping_and_gaps()
    {
        var channel = new Channel("AV", ChannelKind.Sound, Beats(4000).Times(3).Rounded(16)) { MissingSamples = 40 };

        Recording resampled = Resampler.Resample(new Recording(4000, [channel]), 1000);

        Assert.InRange(channel.ClippedShare, 0.05, 0.2);
        Assert.Equal(
            (channel.ClippedShare, 10, 4000),
            (resampled.Channels[0].ClippedShare, resampled.Channels[0].MissingSamples, resampled.SourceRateHz));
    }

    [ProgramFact("sox")]
    public void Agrees_with_SoX_on_noise_within_the_band()
    {
        string path = PathOf("noise.wav");
        Sox.Run("-r", "44100", "-n", "-b", "24", path, "synth", "2", "whitenoise", "vol", "0.5", "sinc", "-t", "80", "-330");

        float[] ours = RecordingReader.Read(path, new ReadOptions { ResampleToHz = 1000 }).Channels[0].Samples;

        float[] theirs = Sox.Decode(path, 1, "rate", "-v", "1000");
        Assert.Equal(theirs.Length, ours.Length);
        Assert.InRange(MaxDifference(ours[100..^100], theirs[100..]) / theirs.Max(), 0, 1e-4);
    }
}
