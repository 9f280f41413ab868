using HeartSynth.Core.Ecg;
using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Features
{
    /// <summary>
    /// The whole beats of a segmentation, each cut into eight parts: S1, the thirds of systole, S2, the thirds of diastole.
    /// </summary>
    internal sealed class Beats
    {
        public const int Parts = 8;
        public const int S1 = 0;
        public const int Systole = 1;
        public const int S2 = 4;
        public const int Diastole = 5;

        public readonly int Count;

        /// <summary>
        /// By beat and part, its first frame and the one after its last. Thirds overlap where there are under three frames.
        /// </summary>
        public readonly int[] Starts;
        public readonly int[] Ends;

        public readonly Rhythm Rhythm;

        /// <summary>The mean time from the start of S1 to the start of S2.</summary>
        public readonly int SystolicMs;

        /// <param name="frames">A segmentation whose boundaries are in frames.</param>
        public Beats(Segmentation frames)
        {
            // The first and last segments are cut by the ends of the recording.
            int[] bounds = frames.Boundaries;
            int first = 4 - frames.FirstState;
            Count = FixedMath.Max(0, (bounds.Length - 2 - first) / 4);
            Starts = new int[Count * Parts];
            Ends = new int[Count * Parts];
            var onsets = new int[Count > 0 ? Count + 1 : 0];
            int systolicFrames = 0;
            for (int beat = 0, at = first; beat < Count; beat++, at += 4)
            {
                Cut((beat * Parts) + S1, bounds[at], bounds[at + 1], bounds[at + 2]);
                Cut((beat * Parts) + S2, bounds[at + 2], bounds[at + 3], bounds[at + 4]);
                systolicFrames += bounds[at + 2] - bounds[at];
                onsets[beat] = bounds[at] * BandEnvelopes.FrameSamples;
                onsets[beat + 1] = bounds[at + 4] * BandEnvelopes.FrameSamples;
            }

            Rhythm = new Rhythm(onsets, 0, int.MaxValue);
            SystolicMs = systolicFrames * BandEnvelopes.FrameMs / FixedMath.Max(1, Count);
        }

        private void Cut(int part, int soundStart, int gapStart, int gapEnd)
        {
            Starts[part] = soundStart;
            Ends[part] = gapStart;
            int frames = gapEnd - gapStart;
            for (int third = 0; third < 3; third++)
            {
                int start = FixedMath.Min(gapStart + (((third * frames) + 1) / 3), gapEnd - 1);
                Starts[part + 1 + third] = start;
                Ends[part + 1 + third] = FixedMath.Max(start + 1, gapStart + ((((third + 1) * frames) + 1) / 3));
            }
        }
    }
}
