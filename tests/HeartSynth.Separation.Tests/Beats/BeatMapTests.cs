using HeartSynth.Separation.Beats;
using static HeartSynth.Signals.HeartState;

namespace HeartSynth.Separation.Tests.Beats;

public class BeatMapTests
{
    [Fact]
    public void Sounds_alone_imply_their_pauses_but_not_across_what_is_marked_unknown_or_is_too_long()
    {
        var beats = new BeatMap(
            [new(0.4, 0.5, S2), new(0.1, 0.2, S1), new(1, 1.1, S1), new(1.1, 2, Unannotated), new(2, 2.1, S1), new(5, 7, S2)], 12_000);

        Assert.Equal(
            [
                new(200, 400, S1), new(400, 800, Systole), new(800, 1000, S2), new(1000, 2000, Diastole), new(2000, 2200, S1),
                new(4000, 4200, S1), new Stretch(10_000, 12_000, S2),
            ],
            beats.Stretches);
        Assert.Equal(3.9, beats.UnknownSecondsBefore(6), 1e-9);
    }

    [Fact]
    public void Two_sounds_are_too_few_to_learn_from() => Assert.Empty(new BeatMap([new(0, 0.1, S1), new(0.3, 0.4, S2)], 2000).Stretches);

    [Fact]
    public void A_gate_rises_and_falls_as_a_raised_cosine()
    {
        float[] gate = Fade.Gate([new Stretch(4, 6, S1)], 10, fadeSamples: 3);

        Assert.Equal([0, 0.067, 0.5, 0.933, 1, 1, 0.933, 0.5, 0.067, 0], gate.Select(level => Math.Round(level, 3)));
    }
}
