using HeartSynth.Signals;

namespace HeartSynth.Neural.Segmenting;

/// <summary>The probability of each state in each frame.</summary>
/// <param name="Of">[state][frame]. A network of three classes gives systole and diastole half of "neither" each.</param>
/// <param name="FrameMs">The length of a frame.</param>
internal sealed record Posteriors(float[][] Of, int FrameMs)
{
    public const int S1 = 0;
    public const int Systole = 1;
    public const int S2 = 2;
    public const int Diastole = 3;
    public const int States = 4;

    public int FrameCount => Of[0].Length;

    public Posteriors At(int frameMs) => new([.. Of.Select(state => SegmenterFrames.Averaged(state, frameMs / FrameMs))], frameMs);

    /// <summary>Joins runs of one state.</summary>
    public List<Segment> ToSegments(HeartState[] path)
    {
        var segments = new List<Segment>();
        for (int start = 0, end = 1; end <= path.Length; end++)
        {
            if (end == path.Length || path[end] != path[start])
            {
                segments.Add(new Segment(start * FrameMs / 1000.0, end * FrameMs / 1000.0, path[start]));
                start = end;
            }
        }

        return segments;
    }
}
