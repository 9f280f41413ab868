namespace HeartSynth.Firmware.Adc
{
    /// <summary>The 30 bytes that the ADC shifts out: a reply word, eight big-endian 24-bit samples and a CRC word.</summary>
    public static class AdcFrame
    {
        public const int Bytes = 30;
        public const int Channels = 8;
        public const int CrcOffset = 27;

        /// <summary>The first status byte while all is well: 24-bit words, no reset since the set-up.</summary>
        public const int HealthyStatus = 0x01;

        /// <summary>In the first status byte.</summary>
        public const int ResetFlag = 0x04;

        /// <summary>The second status byte when all channels hold a new sample. It is 0 when the frame repeats the last one.</summary>
        public const int AllNew = 0xFF;

        private static readonly int[] Remainders = BuildRemainders();

        /// <summary>CRC-16/CCITT-FALSE of the frame's first 27 bytes.</summary>
        public static int Crc(byte[] bytes, int frame)
        {
            int[] remainders = Remainders;
            int crc = 0xFFFF;
            for (int end = frame + CrcOffset; frame < end; frame += 3)
            {
                crc = (crc << 8) ^ remainders[((crc >> 8) & 0xFF) ^ bytes[frame]];
                crc = (crc << 8) ^ remainders[((crc >> 8) & 0xFF) ^ bytes[frame + 1]];
                crc = (crc << 8) ^ remainders[((crc >> 8) & 0xFF) ^ bytes[frame + 2]];
            }

            return crc & 0xFFFF;
        }

        public static bool IsIntact(byte[] bytes, int frame) => Crc(bytes, frame) == Word(bytes, frame + CrcOffset);

        /// <summary>The 16 bits that start at <paramref name="offset"/>.</summary>
        public static int Word(byte[] bytes, int offset) => (bytes[offset] << 8) | bytes[offset + 1];

        public static int Sample(byte[] bytes, int frame, int channel)
        {
            int at = frame + 3 + (3 * channel);
            return ((bytes[at] << 24) >> 8) | (bytes[at + 1] << 8) | bytes[at + 2];
        }

        /// <summary>Takes a vote among the eight new-data flags, so that a damaged frame still keeps its place in time.</summary>
        internal static bool CarriesSample(byte[] bytes, int frame)
        {
            int flags = bytes[frame + 1];
            if (flags == AllNew)
            {
                return true;
            }

            int votes = 0;
            for (; flags != 0; flags &= flags - 1)
            {
                votes++;
            }

            return votes >= Channels / 2;
        }

        private static int[] BuildRemainders()
        {
            var remainders = new int[256];
            for (int value = 0; value < 256; value++)
            {
                int remainder = value << 8;
                for (int bit = 0; bit < 8; bit++)
                {
                    remainder = (remainder << 1) ^ ((remainder & 0x8000) != 0 ? 0x1021 : 0);
                }

                remainders[value] = remainder & 0xFFFF;
            }

            return remainders;
        }
    }
}
