using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core.Features
{
    /// <summary>A beat's loudest frame in each state and its quietest in each gap, in all four bands at once.</summary>
    internal static class BeatExtremes
    {
        /// <summary>The loudest of S1, systole, S2 and diastole, then the quietest of systole and diastole.</summary>
        public const int PerBand = 6;

        /// <summary>
        /// A bit above every lane's level. It survives a subtraction in just the lanes where the first level is not the smaller.
        /// </summary>
        private const int GuardShift = 14;
        private const long Guards = 0x4000400040004000;
        private const int LevelMask = (1 << GuardShift) - 1;

        /// <summary>Adds the beat's Q4 levels to the sums, which are by band and then extreme.</summary>
        public static void Add(long[] levels, Beats beats, int beat, int[] sums)
        {
            for (int half = 0, part = beat * Beats.Parts; half < 2; half++, part += Beats.S2)
            {
                int soundStart = beats.Starts[part], gapStart = beats.Ends[part], gapEnd = beats.Ends[part + 3];
                AddLanes(Extreme(levels, soundStart, gapStart, 0), sums, 2 * half);
                AddLanes(Extreme(levels, gapStart, gapEnd, 0), sums, (2 * half) + 1);
                AddLanes(Extreme(levels, gapStart, gapEnd, Guards), sums, 4 + half);
            }
        }

        /// <summary>Each lane's maximum, or with the guards inverted, its minimum.</summary>
        private static long Extreme(long[] levels, int from, int to, long inversion)
        {
            long best = levels[from];
            while (++from < to)
            {
                long level = levels[from];
                long beaten = ((((level | Guards) - best) & Guards) ^ inversion) >> GuardShift;
                best ^= (best ^ level) & (beaten * LevelMask);
            }

            return best;
        }

        private static void AddLanes(long lanes, int[] sums, int at)
        {
            sums[at] += (int)(lanes & LevelMask);
            sums[at + PerBand] += (int)((lanes >> BandEnvelopes.LaneBits) & LevelMask);
            sums[at + (2 * PerBand)] += (int)((lanes >> (2 * BandEnvelopes.LaneBits)) & LevelMask);
            sums[at + (3 * PerBand)] += (int)(lanes >> (3 * BandEnvelopes.LaneBits));
        }
    }
}
