using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Segmenting
{
    /// <summary>
    /// How likely each length of one state is: Gaussian near the mean, with straight tails, so that an early beat or a pause costs
    /// something but is not ruled out. The logarithm is concave, which the decoder relies on.
    /// </summary>
    internal sealed class Duration
    {
        /// <summary>
        /// One nat, in the units of <see cref="Evidence"/>. It is more than 16 because neighbouring frames say much the same.
        /// </summary>
        public const int Nat = 34;

        /// <summary>
        /// Each segment earns this. Without it, a path that skips every other beat pays half the duration costs, and often wins.
        /// </summary>
        public const int SegmentBonus = 20;

        /// <summary>Deviations from the mean, in Q8, at which the tails begin.</summary>
        private const int Knee = 2 << 8;

        private const int FrameMs = BandEnvelopes.FrameMs;

        /// <summary>In frames.</summary>
        public readonly int Shortest;
        public readonly int Usual;
        public readonly int Longest;

        /// <summary>The log-probability of each length in frames, from <see cref="Shortest"/> to <see cref="Longest"/>.</summary>
        public readonly int[] Scores;

        public Duration(int meanMs, int deviationMs, int reachInDeviations)
        {
            Usual = FixedMath.Max(1, (meanMs + (FrameMs / 2)) / FrameMs);
            int reach = ((reachInDeviations * deviationMs) + (FrameMs / 2)) / FrameMs;
            Shortest = FixedMath.Max(1, Usual - reach);
            Longest = Usual + reach;
            Scores = new int[Longest + 1];

            // The density's height, ln(frame / (deviation sqrt(2 pi))), without which wide guesses would always win. 177 is ln 2 in Q8.
            int height = (Nat * 177 * (FixedMath.Log2(FrameMs * 2) - FixedMath.Log2(deviationMs * 5)) / (FixedMath.Octave << 8))
                + SegmentBonus;
            for (int frames = Shortest; frames <= Longest; frames++)
            {
                int z = (FixedMath.Abs((frames * FrameMs) - meanMs) << 8) / deviationMs;
                int cost = z < Knee ? z * z : Knee * ((2 * z) - Knee);
                Scores[frames] = height - ((Nat * cost) >> 17);
            }
        }

        /// <summary>
        /// S1, systole, S2 and diastole. The sounds are about as Springer measured them (2016), and shorter at a child's rate.
        /// </summary>
        /// <param name="cycleMs">The usual beat.</param>
        /// <param name="systolicMs">From the start of S1 to the start of S2.</param>
        /// <param name="spreadMs">How much the beats are known to differ; 0 if not known.</param>
        public static Duration[] OfCycle(int cycleMs, int systolicMs, int spreadMs)
        {
            int s1Ms = FixedMath.Min(116, 50 + (cycleMs / 8));
            int s2Ms = FixedMath.Min(96, 40 + (cycleMs / 9));
            return new[]
            {
                new Duration(s1Ms, 18, 2),
                new Duration(FixedMath.Max(30, systolicMs - s1Ms), 22, 3),
                new Duration(s2Ms, 18, 2),
                new Duration(FixedMath.Max(40, cycleMs - systolicMs - s2Ms), FixedMath.Max(spreadMs, cycleMs * 6 / 100), 6),
            };
        }
    }
}
