namespace HeartSynth.Core.Link
{
    /// <summary>The CRC-32 that ends a frame or a file in flash, over all the bytes before it.</summary>
    public static class Trailer
    {
        public const int Bytes = 4;

        /// <summary>Returns the writer's bytes followed by their CRC.</summary>
        public static byte[] Seal(ByteWriter writer, IChecksum checksum)
        {
            byte[] bytes = writer.WriteInt(0).ToArray();
            int end = bytes.Length - Bytes;
            int crc = checksum.Compute(bytes, 0, end);
            for (int i = 0; i < Bytes; i++)
            {
                bytes[end + i] = (byte)(crc >> (8 * i));
            }

            return bytes;
        }

        /// <summary><paramref name="count"/> includes the CRC.</summary>
        public static bool Matches(byte[] bytes, int offset, int count, IChecksum checksum) =>
            count >= Bytes && checksum.Compute(bytes, offset, count - Bytes) == Stored(bytes, offset + count);

        /// <summary>The CRC that ends just before <paramref name="end"/>.</summary>
        public static int Stored(byte[] bytes, int end) => ByteReader.IntAt(bytes, end - Bytes);
    }
}
