using HeartSynth.Screening.Baseline;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Tests.Baseline;

public class NaseSegmenterTests
{
    private const int Beats = 10;
    private const double BeatSeconds = 0.8;
    private const double FirstS1Seconds = 0.3;
    private const double FirstS2Seconds = 0.6;

    [Theory]
    [InlineData(1000)]
    [InlineData(4000)]
    [InlineData(44100)]
    public void Every_sound_is_found_and_named_at_any_sample_rate(int rateHz)
    {
        IReadOnlyList<Segment> segments = NaseSegmenter.Segment(Heart(rateHz), rateHz);

        Assert.Equal(Times(FirstS1Seconds, 0), Centres(segments, HeartState.S1), Near);
        Assert.Equal(Times(FirstS2Seconds, 0), Centres(segments, HeartState.S2), Near);
        Assert.Equal(
            [HeartState.Unannotated, HeartState.S1, HeartState.Systole, HeartState.S2, HeartState.Diastole, HeartState.S1],
            segments.Take(6).Select(segment => segment.State));
        Assert.Equal([0, .. segments.Select(s => s.EndSeconds)], [.. segments.Select(s => s.StartSeconds), Beats * BeatSeconds]);
    }

    [Fact]
    public void A_faint_S1_that_the_envelope_misses_is_rescued()
    {
        float[] samples = Heart(1000, firstAmplitude: 0.03);
        Assert.Equal(Beats, Lobe.Find(HeartBand.Extract(samples, 1000), 0, samples.Length).Count);

        IReadOnlyList<Segment> segments = NaseSegmenter.Segment(samples, 1000);

        // The first S1 lies before any interval, where the rule does not look.
        Assert.Equal(Times(FirstS1Seconds, 1), Centres(segments, HeartState.S1), Near);
        Assert.Equal(Times(FirstS2Seconds, 0), Centres(segments, HeartState.S2), Near);
    }

    [Fact]
    public void A_murmur_louder_than_the_sounds_is_left_outside_the_band()
    {
        float[] samples = Heart(2000);
        for (int beat = 0; beat < Beats; beat++)
        {
            AddBurst(samples, 2000, 0.45 + (beat * BeatSeconds), hz: 260, amplitude: 0.9, widthSeconds: 0.05);
        }

        // The spectrum is a comb, whose highest tooth may be any within the sounds' bandwidth of 8 Hz.
        Assert.Equal(60, HeartBand.CentreHz(samples, 2000), 8.0);
        Assert.Equal(Times(FirstS1Seconds, 0), Centres(NaseSegmenter.Segment(samples, 2000), HeartState.S1), Near);
    }

    [Fact]
    public void A_missing_sound_does_not_swap_the_names_of_those_after_it()
    {
        float[] samples = Heart(1000);
        Array.Clear(samples, 2100, 200);

        IReadOnlyList<Segment> segments = NaseSegmenter.Segment(samples, 1000);

        Assert.Equal(Times(FirstS1Seconds, 4), Centres(segments, HeartState.S1).Where(seconds => seconds > 3.2), Near);
    }

    [Fact]
    public void A_quieter_inverted_copy_is_segmented_alike() =>
        Assert.Equal(
            NaseSegmenter.Segment(Heart(1000), 1000), NaseSegmenter.Segment([.. Heart(1000).Select(sample => sample / -16)], 1000));

    [Theory]
    [InlineData(0f)]
    [InlineData(0.3f)]
    public void A_flat_line_has_no_sounds(float level) =>
        Assert.Equal([new Segment(0, 5, HeartState.Unannotated)], NaseSegmenter.Segment([.. Enumerable.Repeat(level, 10000)], 2000));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(30)]
    [InlineData(1600)]
    public void Fewer_than_three_sounds_are_not_named(int sampleCount) =>
        Assert.DoesNotContain(NaseSegmenter.Segment(Heart(2000)[400..(400 + sampleCount)], 2000), s => s.State != HeartState.Unannotated);

    [Fact]
    public void Samples_that_are_not_finite_are_refused() =>
        Assert.Throws<ArgumentException>(() => NaseSegmenter.Segment([0, float.NaN], 1000));

    private static float[] Heart(int rateHz, double firstAmplitude = 0.5)
    {
        var random = new Random(1);
        float[] samples = [.. Enumerable.Range(0, (int)(Beats * BeatSeconds * rateHz)).Select(_ => 0.01f * (random.NextSingle() - 0.5f))];
        for (int beat = 0; beat < Beats; beat++)
        {
            AddBurst(samples, rateHz, FirstS1Seconds + (beat * BeatSeconds), hz: 58, firstAmplitude, widthSeconds: 0.02);
            AddBurst(samples, rateHz, FirstS2Seconds + (beat * BeatSeconds), hz: 62, amplitude: 0.5, widthSeconds: 0.015);
        }

        return samples;
    }

    private static void AddBurst(float[] samples, int rateHz, double centreSeconds, double hz, double amplitude, double widthSeconds)
    {
        for (int n = (int)((centreSeconds - 0.15) * rateHz); n < (centreSeconds + 0.15) * rateHz; n++)
        {
            double t = ((double)n / rateHz) - centreSeconds;
            samples[n] += (float)(amplitude * Math.Exp(-0.5 * Math.Pow(t / widthSeconds, 2)) * Math.Cos(Math.Tau * hz * t));
        }
    }

    private static IEnumerable<double> Times(double firstSeconds, int fromBeat) =>
        Enumerable.Range(fromBeat, Beats - fromBeat).Select(beat => firstSeconds + (beat * BeatSeconds));

    private static IEnumerable<double> Centres(IEnumerable<Segment> segments, HeartState state) =>
        segments.Where(segment => segment.State == state).Select(segment => (segment.StartSeconds + segment.EndSeconds) / 2);

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 0.02;
}
