using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Ecg
{
    /// <summary>How high the complexes and the ground between them stand in each two seconds of a <see cref="QrsEnvelope"/>.</summary>
    internal sealed class QrsLevels
    {
        /// <summary>Even at 30 beats a minute a block holds a complex.</summary>
        private const int BlockSteps = 2000 / QrsEnvelope.StepMs;

        /// <summary>A block takes the median of this many about it, so that a burst of noise does not blind it.</summary>
        private const int Neighbourhood = 5;

        /// <summary>The ground is read from every so many steps; the envelope is too smooth to need more.</summary>
        private const int GroundStride = 16;

        private readonly int[] _peaks;
        private readonly int[] _grounds;

        /// <summary>The whole recording's medians.</summary>
        public readonly int Peak;
        public readonly int Ground;

        public QrsLevels(int[] envelope)
        {
            int blocks = FixedMath.Max(1, envelope.Length / BlockSteps);
            int[] peaks = new int[blocks], grounds = new int[blocks], samples = new int[BlockSteps / GroundStride];
            for (int block = 0; block < blocks; block++)
            {
                int from = block * BlockSteps, to = FixedMath.Min(from + BlockSteps, envelope.Length), peak = 0, count = 0;
                for (int i = from; i < to; i += 2)
                {
                    peak = envelope[i] > peak ? envelope[i] : peak;
                }

                for (int i = from; i < to; i += GroundStride)
                {
                    samples[count++] = envelope[i];
                }

                // The lowest third, since at 200 beats a minute the complexes fill more than half the time.
                peaks[block] = peak;
                grounds[block] = count > 0 ? Order.Sorted(samples, 0, count)[count / 3] : 0;
            }

            Peak = Order.Median(peaks, blocks);
            Ground = Order.Median(grounds, blocks);
            _peaks = RunningMedian(peaks);
            _grounds = grounds;
        }

        /// <summary>A height as a percentage of the way from the ground to the usual complex at that step.</summary>
        public int Percent(int height, int step)
        {
            int block = FixedMath.Min(step / BlockSteps, _peaks.Length - 1);

            // Where the lead has come off, the little that is left must not be scaled up into beats.
            int peak = FixedMath.Max(_peaks[block], Peak / 8);
            int ground = FixedMath.Min(_grounds[block], peak / 2);
            return (int)(100L * (FixedMath.Min(height, peak + (peak / 2)) - ground) / FixedMath.Max(1, peak - ground));
        }

        private static int[] RunningMedian(int[] values)
        {
            int width = FixedMath.Min(Neighbourhood, values.Length);
            var medians = new int[values.Length];
            for (int i = 0; i < values.Length; i++)
            {
                medians[i] = Order.Sorted(values, FixedMath.Clamp(i - (width / 2), 0, values.Length - width), width)[(width - 1) / 2];
            }

            return medians;
        }
    }
}
