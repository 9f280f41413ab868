using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Features;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Classifying
{
    /// <summary>Says where in the beat an abnormal site is louder than normal hearts are, above 62 Hz.</summary>
    internal static class TimingRule
    {
        /// <summary>Less than 1 dB over normal is no murmur to place. The `abnormal` table refers for other reasons too.</summary>
        private const int Audible = Feature.Octave / 6;

        public static MurmurTiming Of(int[] features, int[] normalProfile)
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
            if (diastolic > systolic)
            {
                return diastolic - FixedMath.Min(0, systolic) >= Audible ? MurmurTiming.Diastolic : MurmurTiming.None;
            }

            if (systolic < Audible)
            {
                return MurmurTiming.None;
            }

            if (late == systolic && early * 3 < late)
            {
                return MurmurTiming.LateSystolic;
            }

            if (late * 100 >= systolic * (40 + Knob.V[24]))
            {
                return MurmurTiming.Holosystolic;
            }

            return mid * 100 > early * (120 + Knob.V[25]) ? MurmurTiming.MidSystolic : MurmurTiming.EarlySystolic;
        }
    }
}
