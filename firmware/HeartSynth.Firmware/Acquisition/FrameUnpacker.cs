using System;
using HeartSynth.Firmware.Adc;

namespace HeartSynth.Firmware.Acquisition
{
    /// <summary>
    /// Turns frames into samples: the firmware's one hot loop, unrolled and kept in locals because the interpreter inlines nothing.
    /// A CRC per frame would cost twice as much as the unpacking. A CRC is linear, though, so the XOR of good frames is again a good
    /// frame: the loop keeps that XOR, and one CRC then checks all of them. Only errors that cancel, bit for bit, escape it.
    /// </summary>
    internal sealed class FrameUnpacker
    {
        // The sign-extended value of a sample's first byte.
        private readonly int[] _high = new int[256];
        private readonly byte[] _frame = new byte[AdcFrame.Bytes];
        private readonly int _crcOfZeros;

        public FrameUnpacker()
        {
            _crcOfZeros = AdcFrame.Crc(_frame, 0);
            for (int value = 0; value < 256; value++)
            {
                _high[value] = (value << 24) >> 8;
            }
        }

        /// <summary>Whether the last call met only healthy status words, and samples that agree with their CRCs.</summary>
        public bool WasClean { get; private set; }

        /// <summary>Stores the new samples between two byte offsets from index <paramref name="first"/> on, and returns how many.</summary>
        public int Unpack(byte[] bytes, int start, int end, int[][] channels, int first)
        {
            int[] c0 = channels[0];
            int[] c1 = channels[1];
            int[] c2 = channels[2];
            int[] c3 = channels[3];
            int[] c4 = channels[4];
            int[] c5 = channels[5];
            int[] c6 = channels[6];
            int[] c7 = channels[7];
            int[] high = _high;
            byte[] f = _frame;
            int x0 = 0, x1 = 0, x2 = 0, x3 = 0, x4 = 0, x5 = 0, x6 = 0, x7 = 0, crcHigh = 0, crcLow = 0;
            int n = first;
            bool healthy = true;
            for (int at = start; at < end; at += AdcFrame.Bytes)
            {
                if (bytes[at] != AdcFrame.HealthyStatus)
                {
                    healthy = false;
                }

                if (bytes[at + 1] == AdcFrame.AllNew)
                {
                    // One native copy gives all 26 reads a constant index, which saves two instructions on each.
                    Array.Copy(bytes, at, f, 0, AdcFrame.Bytes);
                    x0 ^= c0[n] = high[f[3]] | (f[4] << 8) | f[5];
                    x1 ^= c1[n] = high[f[6]] | (f[7] << 8) | f[8];
                    x2 ^= c2[n] = high[f[9]] | (f[10] << 8) | f[11];
                    x3 ^= c3[n] = high[f[12]] | (f[13] << 8) | f[14];
                    x4 ^= c4[n] = high[f[15]] | (f[16] << 8) | f[17];
                    x5 ^= c5[n] = high[f[18]] | (f[19] << 8) | f[20];
                    x6 ^= c6[n] = high[f[21]] | (f[22] << 8) | f[23];
                    x7 ^= c7[n] = high[f[24]] | (f[25] << 8) | f[26];
                    crcHigh ^= f[AdcFrame.CrcOffset];
                    crcLow ^= f[AdcFrame.CrcOffset + 1];
                    n++;
                }
                else if (bytes[at + 1] != 0)
                {
                    healthy = false;
                }
            }

            WasClean = healthy && CrcOfSum(new[] { x0, x1, x2, x3, x4, x5, x6, x7 }, n - first) == ((crcHigh << 8) | crcLow);
            return n - first;
        }

        /// <summary>What the XOR of the frames' CRCs must be. In an even number of frames the status word and the seed cancel.</summary>
        private int CrcOfSum(int[] sums, int frames)
        {
            bool odd = (frames & 1) != 0;
            byte[] frame = _frame;
            frame[0] = (byte)(odd ? AdcFrame.HealthyStatus : 0);
            frame[1] = (byte)(odd ? AdcFrame.AllNew : 0);
            frame[2] = 0;
            int at = 3;
            foreach (int sum in sums)
            {
                frame[at++] = (byte)(sum >> 16);
                frame[at++] = (byte)(sum >> 8);
                frame[at++] = (byte)sum;
            }

            return AdcFrame.Crc(frame, 0) ^ (odd ? 0 : _crcOfZeros);
        }
    }
}
