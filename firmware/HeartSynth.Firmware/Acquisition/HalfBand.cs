using HeartSynth.Core;

namespace HeartSynth.Firmware.Acquisition
{
    /// <summary>
    /// Halves the rate with the maximally flat half-band filter (3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3) / 512. With the ADC's own
    /// filter at 2 kSPS it droops within half a decibel of the ADC at 1 kSPS up to 400 Hz, so one table serves both rates.
    /// Samples are 24-bit; the sum is 64-bit, rounded, and saturated to 24 bits.
    /// </summary>
    internal static class HalfBand
    {
        /// <summary>n outputs need 2n + this many inputs.</summary>
        public const int Overlap = 9;

        public static void Decimate(int[] input, int[] output, int first, int count)
        {
            int end = first + count;
            for (int at = 0; first < end; first++, at += 2)
            {
                int value = (int)(((3L * (input[at] + input[at + 10])) - (25L * (input[at + 2] + input[at + 8]))
                    + (150L * (input[at + 4] + input[at + 6])) + (256L * (input[at + 5] + 1))) >> 9);
                output[first] =
                    value >= Capture.FullScale ? Capture.FullScale - 1 : value < -Capture.FullScale ? -Capture.FullScale : value;
            }
        }
    }
}
