using HeartSynth.Neural.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Tests.Segmenting;

public sealed class DecoderTests
{
    private const string Beat = "111111222222222333334444444444444444444444";

    [Fact]
    public void The_thesis_names_a_gap_by_the_sounds_beside_it()
    {
        List<Segment> segments = ThreeClassRule.Decode(Heard("22112233221122112"));

        Assert.Equal("00112233441100110", Spelled(segments));
    }

    [Fact]
    public void A_sound_that_the_network_missed_is_put_back_by_the_rhythm()
    {
        string truth = string.Concat(Enumerable.Repeat(Beat, 8));
        string heard = truth[..(3 * Beat.Length)] + Beat.Replace('3', '?') + truth[(4 * Beat.Length)..];

        Assert.Equal(7, ThreeClassRule.Decode(Heard(heard)).Count(segment => segment.State == HeartState.S2));
        Assert.InRange(Spelled(SemiMarkovDecoder.Decode(Heard(heard))).Zip(truth).Count(pair => pair.First != pair.Second), 0, 2);
    }

    [Fact]
    public void An_early_beat_and_its_pause_are_followed()
    {
        string truth = Beat[10..] + Beat + Beat + Beat[..27] + Beat + new string('4', 25) + Beat + Beat + Beat[..3];

        Assert.Equal(truth, Spelled(SemiMarkovDecoder.Decode(Heard(truth))));
    }

    [Theory]
    [InlineData(4, 4, 3, 4)]
    [InlineData(7, 16, 6, 69)]
    public void Rates_from_30_to_200_are_followed(int first, int systole, int second, int diastole)
    {
        string beat = new string('1', first) + new string('2', systole) + new string('3', second) + new string('4', diastole);
        string truth = string.Concat(Enumerable.Repeat(beat, 10));

        Assert.Equal(truth, Spelled(SemiMarkovDecoder.Decode(Heard(truth))));
    }

    /// <summary>A frame for each digit, which is its state; a question mark is a frame without an opinion.</summary>
    private static Posteriors Heard(string states) =>
        new([.. "1234".Select(state => states.Select(heard => heard == '?' ? 0.25f : heard == state ? 0.97f : 0.01f).ToArray())],
            FrameMs: 20);

    private static string Spelled(List<Segment> segments) =>
        string.Concat(segments.Select(segment => new string((char)('0' + segment.State), (int)Math.Round(segment.DurationSeconds / 0.02))));
}
