using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core
{
    /// <summary>
    /// Quick checks of one sensor, from a second or more of samples, for placing it before a capture. They find a dead, humming
    /// or overdriven sensor. Whether the heart is heard is for the full analysis to say.
    /// </summary>
    public static class ContactCheck
    {
        /// <summary>More samples than this at the rails, in thousandths, distort the bands.</summary>
        internal const int MaxClippedPerMille = 30;

        /// <summary>A swing of fewer codes is the converter's own noise.</summary>
        private const int LeastSwing = 512;

        /// <summary>Every seventh sample is enough, and shares no period with the mains.</summary>
        private const int Stride = 7;

        /// <summary>Of what changes in 8 ms, less than one part in this many must be left once the mains is cancelled.</summary>
        private const int HumRatio = 4;

        /// <summary>None, NoContact or Clipping.</summary>
        public static Reason OfMicrophone(int[] samples, int count, int mainsHz)
        {
            Reason reason = OfSwing(samples, count);
            return reason == Reason.None && IsHum(samples, count, mainsHz) ? Reason.NoContact : reason;
        }

        /// <summary>None or NoContact: an ECG amplifier with an electrode off goes flat, or to its rails.</summary>
        public static Reason OfEcg(int[] samples, int count) => OfSwing(samples, count) == Reason.None ? Reason.None : Reason.NoContact;

        /// <summary>The mains and all its harmonics repeat after one period at 50 Hz, and after three at 60 Hz.</summary>
        internal static bool IsHum(int[] samples, int count, int mainsHz)
        {
            int period = mainsHz == 60 ? 50 : 20;
            long change = 0, left = 0;
            for (int n = period; n < count; n += Stride)
            {
                int sample = samples[n], step = sample - samples[n - 8], rest = sample - samples[n - period];
                change += step < 0 ? -step : step;
                left += rest < 0 ? -rest : rest;
            }

            return left * HumRatio < change;
        }

        private static Reason OfSwing(int[] samples, int count)
        {
            int least = Capture.FullScale, most = -Capture.FullScale, clipped = 0;
            for (int n = 0; n < count; n += Stride)
            {
                int sample = samples[n];
                least = sample < least ? sample : least;
                most = sample > most ? sample : most;
                if (sample > BandEnvelopes.Rail || sample < -BandEnvelopes.Rail)
                {
                    clipped++;
                }
            }

            if (most - least < LeastSwing)
            {
                return Reason.NoContact;
            }

            return clipped * Stride > count * MaxClippedPerMille / 1000 ? Reason.Clipping : Reason.None;
        }
    }
}
