using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Features;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Quality
{
    /// <summary>Decides whether a site was heard well enough to be judged at all.</summary>
    internal static class QualityGate
    {
        public const int ShortestSamples = 4 * Capture.SampleRateHz;
        public const int MaxLostPerMille = 10;
        public const int FewestBeats = 2;

        /// <summary>The level of a mean magnitude of 50 codes, which is little above the converter's own noise.</summary>
        private const int DeadLevel = 10 * FixedMath.Octave;

        public static Reason OfCapture(Capture capture)
        {
            if (capture.SampleCount < ShortestSamples)
            {
                return Reason.TooShort;
            }

            return capture.LostSamples > capture.SampleCount / 1000 * MaxLostPerMille ? Reason.LostSamples : Reason.None;
        }

        /// <summary>What is wrong with a microphone whatever the heart does.</summary>
        public static Reason OfSignal(BandEnvelopes bands, int clippedPerMille)
        {
            int live = 0;
            long[] levels = bands.Levels;
            for (int frame = 0; frame < levels.Length; frame += 3)
            {
                live += (levels[frame] & BandEnvelopes.LaneMask) > DeadLevel ? 3 : 0;
            }

            if (live < levels.Length / 20)
            {
                return Reason.NoContact;
            }

            return FixedMath.Max(clippedPerMille, bands.ClippedPerMille) > ContactCheck.MaxClippedPerMille ? Reason.Clipping : Reason.None;
        }

        public static int Quality(int[] features) => features[Feature.Heard];

        public static Reason OfBeats(int[] features) => Quality(features) < 300 ? Reason.NoSteadyBeat : Reason.None;
    }
}
