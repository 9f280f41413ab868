using HeartSynth.Signals;

namespace HeartSynth.Separation.Evaluation;

internal static class StateMask
{
    /// <summary>One for each sample that lies in one of the states, otherwise zero.</summary>
    public static float[] Of(IEnumerable<Segment> segments, int sampleCount, int rateHz, params HeartState[] states)
    {
        var mask = new float[sampleCount];
        foreach (Segment segment in segments.Where(segment => states.Contains(segment.State)))
        {
            mask.AsSpan(ToSample(segment.StartSeconds)..ToSample(segment.EndSeconds)).Fill(1);
        }

        return mask;

        int ToSample(double seconds) => (int)Math.Clamp(Math.Round(seconds * rateHz), 0, sampleCount);
    }
}
