using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core.Features
{
    /// <summary>One microphone's mean level in every band, part and beat, as Q4 logarithms.</summary>
    internal static class BeatLevels
    {
        /// <summary>A beat's row holds the eight parts of the lowest band, then those of the next.</summary>
        public const int PerBeat = BandEnvelopes.Bands * Beats.Parts;

        /// <summary>A level is below 2^9, so a 16-bit lane holds the sum of this many with its top bit clear.</summary>
        private const int MaxFrames = 64;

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
