namespace HeartSynth.Firmware.Examination
{
    /// <summary>Of the first samples of a channel: 24-bit, with 64-bit sums, and at most a few thousand of them.</summary>
    internal static class Statistics
    {
        public static int Mean(int[] samples, int count)
        {
            long sum = 0;
            for (int i = 0; i < count; i++)
            {
                sum += samples[i];
            }

            return (int)(sum / count);
        }

        /// <summary>The root mean square about the mean, in sixteenths of a code.</summary>
        public static int DeviationSixteenths(int[] samples, int count)
        {
            int mean = Mean(samples, count);
            long sum = 0;
            for (int i = 0; i < count; i++)
            {
                long difference = samples[i] - mean;
                sum += difference * difference;
            }

            long square = sum / count * 256;
            long root = 0;
            for (long bit = 1 << 28; bit > 0; bit >>= 1)
            {
                root += (root + bit) * (root + bit) <= square ? bit : 0;
            }

            return (int)root;
        }
    }
}
