using HeartSynth.Signals;

namespace HeartSynth.Screening.Evaluation;

/// <summary>Events found, set against the true ones, matched one to one.</summary>
public readonly record struct SegmentationCounts(int Right, int False, int Missed)
{
    /// <summary>A sound is right if its centre is this near to that of a true sound of its kind.</summary>
    public const double ToleranceSeconds = 0.060;

    public double F1 => 2.0 * Right / ((2 * Right) + False + Missed);

    public double Sensitivity => (double)Right / (Right + Missed);

    public double Precision => (double)Right / (Right + False);

    public static SegmentationCounts operator +(SegmentationCounts a, SegmentationCounts b) =>
        new(a.Right + b.Right, a.False + b.False, a.Missed + b.Missed);

    public static SegmentationCounts Sum(IEnumerable<SegmentationCounts> counts) =>
        counts.Aggregate(default(SegmentationCounts), (a, b) => a + b);

    /// <summary>S1 and S2 together. What is found in a stretch that is not annotated is ignored.</summary>
    public static SegmentationCounts Of(IReadOnlyList<Segment> reference, IReadOnlyList<Segment> found)
    {
        Segment[] annotated =
            [.. reference.Where(segment => segment.State != HeartState.Unannotated).OrderBy(segment => segment.StartSeconds)];
        double[] starts = [.. annotated.Select(segment => segment.StartSeconds)];
        return Sum(new[] { HeartState.S1, HeartState.S2 }.Select(state =>
            OfTimes(Centres(reference, state), Centres(found, state).Where(IsAnnotated), ToleranceSeconds)));

        bool IsAnnotated(double seconds)
        {
            int index = Array.BinarySearch(starts, seconds);
            return index >= 0 || (~index > 0 && seconds < annotated[~index - 1].EndSeconds);
        }
    }

    /// <summary>For any events, such as R peaks.</summary>
    public static SegmentationCounts OfTimes(
        IEnumerable<double> referenceSeconds, IEnumerable<double> foundSeconds, double toleranceSeconds)
    {
        double[] reference = [.. referenceSeconds.Order()], found = [.. foundSeconds.Order()];
        int right = 0;
        for (int r = 0, f = 0; r < reference.Length && f < found.Length;)
        {
            // Times are read from text, so a distance of exactly the tolerance may come out a hair over.
            bool matches = Math.Abs(reference[r] - found[f]) <= toleranceSeconds + 1e-9;
            right += matches ? 1 : 0;
            (r, f) = matches ? (r + 1, f + 1) : reference[r] < found[f] ? (r + 1, f) : (r, f + 1);
        }

        return new SegmentationCounts(right, found.Length - right, reference.Length - right);
    }

    private static IEnumerable<double> Centres(IEnumerable<Segment> segments, HeartState state) =>
        segments.Where(segment => segment.State == state).Select(segment => segment.CentreSeconds);
}
