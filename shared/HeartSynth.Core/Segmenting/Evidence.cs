using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Segmenting
{
    /// <summary>
    /// What each frame says for each state, in nats of Q4, kept as running sums so that a whole segment costs one subtraction.
    /// </summary>
    internal sealed class Evidence
    {
        public const int MaxSoundness = 31;

        private const int Nat = 16;

        /// <summary>No frame may speak against a state by more than this, so that one knock cannot derail the beat.</summary>
        private const int Floor = 7 * Nat;

        /// <summary>What a frame just after an R peak gains for S1, and any other frame loses.</summary>
        private const int EcgTilt = Nat;
        private const int S1AfterRMs = 140;

        /// <summary>By state, the sum over the frames before each index.</summary>
        public readonly int[][] Sums;

        /// <summary>By frame, 0 to <see cref="MaxSoundness"/>: how much more it is like S1 or S2 than like a gap.</summary>
        public readonly int[] Soundness;

        /// <param name="logOdds">From the <see cref="EmissionNetwork"/>.</param>
        /// <param name="rPeaks">Sample indices; empty without a good ECG.</param>
        public Evidence(int[][] logOdds, int[] rPeaks)
        {
            int[] s1Odds = logOdds[0], systoleOdds = logOdds[1], s2Odds = logOdds[2];
            int frames = s1Odds.Length;
            int[] tilts = Tilts(rPeaks, frames);
            int[] s1Sums = new int[frames + 1], systoleSums = new int[frames + 1],
                s2Sums = new int[frames + 1], diastoleSums = new int[frames + 1];
            var soundness = new int[frames];
            int s1Sum = 0, systoleSum = 0, s2Sum = 0, diastoleSum = 0;
            for (int frame = 0; frame < frames;)
            {
                int s1 = s1Odds[frame], systole = systoleOdds[frame], s2 = s2Odds[frame];
                int sound = s1 > s2 ? s1 : s2, gap = systole > 0 ? systole : 0;
                if (sound > gap)
                {
                    soundness[frame] = sound - gap > MaxSoundness ? MaxSoundness : sound - gap;
                }

                // Each is counted from the frame's likeliest state, so that sums stay small and compare between recordings.
                int top = sound > gap ? sound : gap;
                int least = top - Floor;
                s1Sum += (s1 > least ? s1 : least) - top + tilts[frame];
                frame++;
                s1Sums[frame] = s1Sum;
                systoleSums[frame] = systoleSum += (systole > least ? systole : least) - top;
                s2Sums[frame] = s2Sum += (s2 > least ? s2 : least) - top;
                diastoleSums[frame] = diastoleSum += (least < 0 ? 0 : least) - top;
            }

            Sums = new[] { s1Sums, systoleSums, s2Sums, diastoleSums };
            Soundness = soundness;
        }

        /// <summary>Between beats that the ECG has lost, and before its first and after its last, it has no say.</summary>
        private static int[] Tilts(int[] rPeaks, int frames)
        {
            var tilts = new int[frames];
            for (int beat = 0; beat < rPeaks.Length; beat++)
            {
                int frame = (rPeaks[beat] + (BandEnvelopes.FrameSamples / 2)) / BandEnvelopes.FrameSamples;
                int end = FixedMath.Min(frames, frame + (S1AfterRMs / BandEnvelopes.FrameMs));
                for (; frame < end; frame++)
                {
                    tilts[frame] = EcgTilt;
                }

                bool followed = beat + 1 < rPeaks.Length && rPeaks[beat + 1] - rPeaks[beat] <= CycleFinder.LongestCycleMs;
                for (end = followed ? FixedMath.Min(frames, rPeaks[beat + 1] / BandEnvelopes.FrameSamples) : 0; frame < end; frame++)
                {
                    tilts[frame] = -EcgTilt;
                }
            }

            return tilts;
        }
    }
}
