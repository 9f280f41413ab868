namespace HeartSynth.Screening.Baseline;

/// <summary>The thesis's rules for which lobes are heart sounds (section 4.1.1), in its order.</summary>
internal static class LobeRules
{
    // The thesis says "very close", "short" and "low" without figures. These were chosen on a seventh of the corpus.
    private const int CloseGapMs = 50;
    private const int ShortLobeMs = 30;
    private const double LowHeight = 0.05;

    private const int ClosePasses = 3;
    private const int LongIntervalMs = 650;

    /// <summary>Rising, so that the surest intruders go first and no longer drag the mean interval down.</summary>
    private static readonly double[] ShortIntervalShares = [0.25, 0.3, 0.4, 0.55];

    /// <summary>The heart sounds in a band-passed signal at 1 kHz.</summary>
    public static List<Lobe> FindSounds(float[] band)
    {
        List<Lobe> lobes = DropCrowdedPeaks(Candidates(band, 0, band.Length));
        return MissesEveryOtherSound(lobes) ? DropCrowdedPeaks(RescueFaintSounds(band, lobes)) : lobes;
    }

    /// <summary>Of two lobes that nearly touch, the one with less energy goes.</summary>
    public static List<Lobe> DropCloseLobes(List<Lobe> lobes)
    {
        for (int pass = 0; pass < ClosePasses; pass++)
        {
            lobes = DropWeakerOfPairs(lobes, (first, second) => second.StartMs - first.EndMs < CloseGapMs, lobe => lobe.Energy);
        }

        return lobes;
    }

    public static List<Lobe> DropSmallLobes(List<Lobe> lobes) =>
        lobes.FindAll(lobe => lobe.EndMs - lobe.StartMs >= ShortLobeMs || lobe.Height >= LowHeight);

    /// <summary>Of two peaks much closer than the mean interval, the lower goes.</summary>
    public static List<Lobe> DropCrowdedPeaks(List<Lobe> lobes)
    {
        foreach (double share in ShortIntervalShares)
        {
            double meanMs = lobes.Count < 2 ? 0 : (double)(lobes[^1].PeakMs - lobes[0].PeakMs) / (lobes.Count - 1);
            lobes = DropWeakerOfPairs(lobes, (first, second) => second.PeakMs - first.PeakMs < share * meanMs, lobe => lobe.Height);
        }

        return lobes;
    }

    /// <summary>
    /// Most intervals are longer than a diastole should be. A slow heart with both sounds found has half of its intervals long,
    /// or one more than half, which must not count.
    /// </summary>
    public static bool MissesEveryOtherSound(List<Lobe> lobes) =>
        2 * lobes.Zip(lobes.Skip(1)).Count(pair => IsLong(pair.First, pair.Second)) > lobes.Count;

    /// <summary>Each long interval is normalised by itself and searched again, and its strongest lobe is the missing sound.</summary>
    private static List<Lobe> RescueFaintSounds(float[] band, List<Lobe> lobes)
    {
        List<Lobe> all = [lobes[0]];
        foreach ((Lobe before, Lobe after) in lobes.Zip(lobes.Skip(1)))
        {
            // The margins keep out the skirts of the loud sounds, which would outweigh a faint one.
            int startMs = before.EndMs + CloseGapMs, endMs = after.StartMs - CloseGapMs;
            if (IsLong(before, after) && endMs > startMs && Candidates(band, startMs, endMs) is [_, ..] found)
            {
                all.Add(found.MaxBy(lobe => lobe.Energy));
            }

            all.Add(after);
        }

        return all;
    }

    private static List<Lobe> Candidates(float[] band, int startMs, int endMs) =>
        DropSmallLobes(DropCloseLobes(Lobe.Find(band, startMs, endMs)));

    private static bool IsLong(Lobe first, Lobe second) => second.PeakMs - first.PeakMs > LongIntervalMs;

    /// <summary>One pass, in which a lobe meets at most one neighbour.</summary>
    private static List<Lobe> DropWeakerOfPairs(List<Lobe> lobes, Func<Lobe, Lobe, bool> clash, Func<Lobe, double> strength)
    {
        var kept = new List<Lobe>();
        for (int i = 0; i < lobes.Count; i++)
        {
            Lobe lobe = lobes[i];
            if (i + 1 < lobes.Count && clash(lobe, lobes[i + 1]))
            {
                i++;
                lobe = strength(lobes[i]) > strength(lobe) ? lobes[i] : lobe;
            }

            kept.Add(lobe);
        }

        return kept;
    }
}
