using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Segmenting
{
    /// <summary>
    /// What the segmenter sees of each frame: the four band levels and the Shannon envelope, each less its median and in eighths
    /// of its mean deviation. Gain, colour and loudness of the beat are thereby gone.
    /// </summary>
    internal static class Observations
    {
        public const int PerFrame = BandEnvelopes.Bands + 1;

        /// <summary>The frames seen on each side. That many frames of zeros stand before the first and after the last.</summary>
        public const int Context = 2;

        /// <summary>Observations lie within plus and minus this.</summary>
        public const int Limit = 31;

        public const int StepsPerDeviation = 8;

        /// <summary>A long recording is standardised in equal blocks of at most 30 s, since the sensor may have moved.</summary>
        private const int MaxBlockFrames = 1500;

        /// <summary>A frame 18 dB below the median is no quiet of the chest, but padding or a lifted microphone.</summary>
        private const int SilentDepth = 3 * FixedMath.Octave;

        private const int LevelCount = 32 * FixedMath.Octave;

        /// <summary>Frame by frame, from the mean levels of the chosen channels and the wavelet band of the first.</summary>
        public static int[] Of(BandEnvelopes[] chosen)
        {
            int frames = chosen[0].Levels.Length;
            var summed = new long[frames];
            foreach (BandEnvelopes channel in chosen)
            {
                long[] levels = channel.Levels;
                for (int frame = 0; frame < frames; frame++)
                {
                    summed[frame] += levels[frame];
                }
            }

            var observations = new int[(frames + (2 * Context)) * PerFrame];
            var envelope = new int[frames];
            for (int band = 0, count = chosen.Length; band < BandEnvelopes.Bands; band++)
            {
                for (int frame = 0, shift = band * BandEnvelopes.LaneBits; frame < frames; frame++)
                {
                    envelope[frame] = (int)((summed[frame] >> shift) & BandEnvelopes.LaneMask) / count;
                }

                Standardise(envelope, observations, band);
            }

            int[] taps = EmpiricalWavelet.Taps(EmpiricalWavelet.CentreHz(chosen[0]));
            Standardise(ShannonEnvelope.Of(EmpiricalWavelet.Magnitudes(chosen[0].Low, taps)), observations, BandEnvelopes.Bands);
            return observations;
        }

        public static int FrameCount(int[] observations) => (observations.Length / PerFrame) - (2 * Context);

        private static void Standardise(int[] envelope, int[] observations, int column)
        {
            int blocks = (envelope.Length + MaxBlockFrames - 1) / MaxBlockFrames;
            for (int block = 0; block < blocks; block++)
            {
                int from = block * envelope.Length / blocks, to = (block + 1) * envelope.Length / blocks;
                int[] scores = ScoreByLevel(envelope, from, to);
                for (int frame = from, at = ((from + Context) * PerFrame) + column; frame < to; frame++, at += PerFrame)
                {
                    observations[at] = scores[envelope[frame]];
                }
            }
        }

        /// <summary>Levels are few, so a histogram gives the statistics, and then holds each level's score.</summary>
        private static int[] ScoreByLevel(int[] envelope, int from, int to)
        {
            var counts = new int[LevelCount];
            for (int frame = from; frame < to; frame++)
            {
                counts[envelope[frame]]++;
            }

            int frames = to - from, median = -1;
            for (int seen = 0; 2 * seen < frames;)
            {
                seen += counts[++median];
            }

            // A stretch of silence would swell the deviation until the beats vanished in it, so it is left out.
            int deviations = 0, highest = -1, live = 0;
            for (int seen = 0; seen < frames;)
            {
                int count = counts[++highest];
                seen += count;
                if (count > 0 && highest >= median - SilentDepth)
                {
                    live += count;
                    deviations += count * (highest > median ? highest - median : median - highest);
                }
            }

            // At least one step a frame, or the rounding of a steady tone would be blown up into beats.
            int scale = (StepsPerDeviation << 10) * live / FixedMath.Max(deviations, live);
            for (int level = 0; level <= highest; level++)
            {
                if (counts[level] > 0)
                {
                    counts[level] = FixedMath.Clamp((((level - median) * scale) + (1 << 9)) >> 10, -Limit, Limit);
                }
            }

            return counts;
        }
    }
}
