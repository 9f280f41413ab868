using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Features
{
    /// <summary>One microphone's mean level in every band, part and beat, as Q4 logarithms.</summary>
    internal static class BeatLevels
    {
        /// <summary>A beat's row holds the eight parts of the lowest band, then those of the next.</summary>
        public const int PerBeat = BandEnvelopes.Bands * Beats.Parts;

        /// <summary>A level is below 2^9, so a 16-bit lane holds the sum of this many with its top bit clear.</summary>
        private const int MaxFrames = 64;

        /// <summary>A beat whose quietest part lies 12 dB below the usual beat's is broken by silence.</summary>
        private const int DropoutDepth = 2 * FixedMath.Octave;

        /// <summary>The beats that no silence cuts into, judged in the lowest band. They are never fewer than half.</summary>
        public static int[] Unbroken(int[][] rows)
        {
            var floors = new int[rows.Length];
            for (int beat = 0; beat < rows.Length; beat++)
            {
                // Silence that matters is longer than a heart sound, so it shows in a gap.
                int[] row = rows[beat];
                int systole = row[Beats.Systole] < row[Beats.S2 - 1] ? row[Beats.Systole] : row[Beats.S2 - 1];
                int diastole = row[Beats.Diastole] < row[Beats.Parts - 1] ? row[Beats.Diastole] : row[Beats.Parts - 1];
                floors[beat] = systole < diastole ? systole : diastole;
            }

            int least = Order.Median(floors, rows.Length) - DropoutDepth, count = 0;
            for (int beat = 0; beat < rows.Length; beat++)
            {
                if (floors[beat] >= least)
                {
                    floors[count++] = beat;
                }
            }

            return Order.Slice(floors, 0, count);
        }

        public static int[][] Of(long[] levels, Beats beats)
        {
            const int Lane = BandEnvelopes.LaneBits, Mask = BandEnvelopes.LaneMask;
            int[] starts = beats.Starts, ends = beats.Ends;
            var rows = new int[beats.Count][];
            for (int beat = 0, at = 0; beat < rows.Length; beat++)
            {
                var row = new int[PerBeat];
                for (int part = 0; part < Beats.Parts; part++, at++)
                {
                    int frame = starts[at], count = ends[at] - frame;
                    count = count > MaxFrames ? MaxFrames : count;
                    long sums = levels[frame];
                    for (int end = frame + count; ++frame < end;)
                    {
                        sums += levels[frame];
                    }

                    row[part] = (int)(sums & Mask) / count;
                    row[part + Beats.Parts] = (int)((sums >> Lane) & Mask) / count;
                    row[part + (2 * Beats.Parts)] = (int)((sums >> (2 * Lane)) & Mask) / count;
                    row[part + (3 * Beats.Parts)] = (int)(sums >> (3 * Lane)) / count;
                }

                rows[beat] = row;
            }

            return rows;
        }
    }
}
