using HeartSynth.Signals;

namespace HeartSynth.Separation.Beats;

/// <summary>A part of a beat, in samples at <see cref="HeartEstimator.RateHz"/>. The end is not included.</summary>
internal readonly record struct Stretch(int Start, int End, HeartState State)
{
    public int Length => End - Start;

    public bool IsSound => State is HeartState.S1 or HeartState.S2;
}

/// <summary>The known parts of the beat in one block: in order, apart from one another, and inside the block.</summary>
internal sealed class BeatMap
{
    /// <summary>A longer hole between two rows is no pause of a beat.</summary>
    private const int MaxPauseSamples = 2 * HeartEstimator.RateHz;

    /// <summary>From fewer sounds nothing can be learned about what repeats.</summary>
    private const int MinSounds = 3;

    public BeatMap(IEnumerable<Segment> segments, int sampleCount)
    {
        SampleCount = sampleCount;
        var stretches = new List<Stretch>();
        foreach (Segment segment in segments.OrderBy(segment => segment.StartSeconds))
        {
            int reached = stretches.Count == 0 ? 0 : stretches[^1].End;
            var next = new Stretch(Math.Max(reached, ToSample(segment.StartSeconds)), ToSample(segment.EndSeconds), segment.State);
            if (next.Length <= 0)
            {
                continue;
            }

            if (stretches is [.., var last] && next.Start - reached is > 0 and <= MaxPauseSamples)
            {
                stretches.Add(new Stretch(reached, next.Start, PauseAfter(last.State)));
            }

            stretches.Add(next);
        }

        stretches.RemoveAll(stretch => stretch.State is < HeartState.S1 or > HeartState.Diastole);
        Stretches = stretches.Count(stretch => stretch.IsSound) >= MinSounds ? stretches : [];

        int ToSample(double seconds) => (int)Math.Clamp(Math.Round(seconds * HeartEstimator.RateHz), 0, sampleCount);
    }

    public int SampleCount { get; }

    /// <summary>Empty if too little is known to be of use.</summary>
    public IReadOnlyList<Stretch> Stretches { get; }

    public IEnumerable<Stretch> Sounds => Stretches.Where(stretch => stretch.IsSound);

    public bool IsComplete => Stretches.Sum(stretch => stretch.Length) == SampleCount;

    public double UnknownSecondsBefore(double seconds)
    {
        double end = seconds * HeartEstimator.RateHz;
        return Math.Max(0, end - Stretches.Sum(stretch => Math.Clamp(end - stretch.Start, 0, stretch.Length))) / HeartEstimator.RateHz;
    }

    /// <summary>What fills a hole, so that a list of S1 and S2 alone says as much as a full one.</summary>
    private static HeartState PauseAfter(HeartState state) => state switch
    {
        HeartState.S1 => HeartState.Systole,
        HeartState.S2 => HeartState.Diastole,
        _ => state,
    };
}
