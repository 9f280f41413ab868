using HeartSynth.Signals;

namespace HeartSynth.Neural.Segmenting;

/// <summary>Escobar's equation 2.10: each frame is S1, S2 or neither, and a gap is named by the sounds on its two sides.</summary>
internal static class ThreeClassRule
{
    public static List<Segment> Decode(Posteriors posteriors)
    {
        List<Segment> runs = posteriors.ToSegments([.. Enumerable.Range(0, posteriors.FrameCount).Select(Likeliest)]);
        return [.. runs.Select((run, index) => (StateAt(index - 1), run.State, StateAt(index + 1)) switch
        {
            (HeartState.S1, HeartState.Unannotated, HeartState.S2) => run with { State = HeartState.Systole },
            (HeartState.S2, HeartState.Unannotated, HeartState.S1) => run with { State = HeartState.Diastole },
            _ => run,
        })];

        HeartState StateAt(int index) => runs.ElementAtOrDefault(index).State;

        HeartState Likeliest(int frame)
        {
            float first = posteriors.Of[Posteriors.S1][frame];
            float second = posteriors.Of[Posteriors.S2][frame];
            return 1 - first - second >= Math.Max(first, second) ? HeartState.Unannotated : first >= second ? HeartState.S1 : HeartState.S2;
        }
    }
}
