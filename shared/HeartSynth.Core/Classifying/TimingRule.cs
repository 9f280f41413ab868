using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Features;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Classifying
{
    /// <summary>Says where in the beat a site is louder than normal hearts are, above 62 Hz.</summary>
    internal static class TimingRule
    {
        /// <summary>
        /// A diastolic murmur 5 dB over normal is referred whatever the neighbours say. No normal CirCor recording reaches it.
        /// </summary>
        public const int PlainDiastolic = 5 * Feature.Octave / 6;

        /// <summary>Less than 1 dB over normal is no murmur to place. The `abnormal` table refers for other reasons too.</summary>
        private const int Audible = Feature.Octave / 6;

        /// <summary>A murmur that keeps this much of its excess into the last third lasts all of systole.</summary>
        private const int SustainedPercent = 65;

        /// <summary>A middle third that stands 1.5 dB above both others makes the diamond of an ejection murmur.</summary>
        private const int Peaked = Feature.Octave / 4;

        /// <param name="features">Of one site.</param>
        /// <param name="normalProfile">From the table.</param>
        /// <param name="loudness">The murmur's height, 0 or more, by which the loudest of several sites is told.</param>
        public static MurmurTiming Of(int[] features, int[] normalProfile, out int loudness)
        {
            var excess = new int[Beats.Parts];
            for (int at = Beats.Parts; at < BeatLevels.PerBeat; at++)
            {
                excess[at % Beats.Parts] += (features[Feature.Profile + at] - normalProfile[at]) / (BandEnvelopes.Bands - 1);
            }

            // The profile is counted from diastole, so a murmur there shows as a systole below it, or as one third above the rest.
            int early = excess[Beats.Systole], mid = excess[Beats.Systole + 1], late = excess[Beats.Systole + 2];
            int systolic = FixedMath.Max(early, FixedMath.Max(mid, late));
            int diastolic = FixedMath.Max(excess[Beats.Diastole], FixedMath.Max(excess[Beats.Diastole + 1], excess[Beats.Diastole + 2]));
            loudness = FixedMath.Max(0, diastolic > systolic ? diastolic - FixedMath.Min(0, systolic) : systolic);
            if (loudness < Audible)
            {
                return MurmurTiming.None;
            }

            return diastolic > systolic ? MurmurTiming.Diastolic : InSystole(early, mid, late);
        }

        private static MurmurTiming InSystole(int early, int mid, int late)
        {
            if (late >= mid && early * 2 < late)
            {
                return MurmurTiming.LateSystolic;
            }

            if (mid - FixedMath.Max(early, late) < Peaked && late * 100 >= FixedMath.Max(early, mid) * SustainedPercent)
            {
                return MurmurTiming.Holosystolic;
            }

            return mid > early ? MurmurTiming.MidSystolic : MurmurTiming.EarlySystolic;
        }
    }
}
