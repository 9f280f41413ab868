namespace HeartSynth.Core
{
    /// <summary>CRC-32 as in zlib, held in an int because the interpreter mishandles unsigned values.</summary>
    public static class Crc32
    {
        private const int ReflectedPolynomial = unchecked((int)0xEDB88320);

        private static readonly int[] Remainders = BuildRemainders();

        /// <summary>Continues <paramref name="crc"/>, which is 0 for the first block.</summary>
        public static int Append(int crc, byte[] bytes, int offset, int count)
        {
            int[] remainders = Remainders;
            crc = ~crc;
            for (int end = offset + count; offset < end; offset++)
            {
                crc = remainders[(crc ^ bytes[offset]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
            }

            return ~crc;
        }

        private static int[] BuildRemainders()
        {
            var remainders = new int[256];
            for (int value = 0; value < 256; value++)
            {
                int remainder = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    remainder = ((remainder >> 1) & 0x7FFFFFFF) ^ (-(remainder & 1) & ReflectedPolynomial);
                }

                remainders[value] = remainder;
            }

            return remainders;
        }
    }
}
