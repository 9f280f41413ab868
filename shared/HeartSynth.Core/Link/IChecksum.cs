namespace HeartSynth.Core.Link
{
    /// <summary>
    /// CRC-32 as in zlib. A board can supply a native one: interpreted, it takes longer than the bytes spend on the wire.
    /// </summary>
    public interface IChecksum
    {
        /// <summary>The firmware keeps <paramref name="offset"/> + <paramref name="count"/> below 32,768.</summary>
        int Compute(byte[] bytes, int offset, int count);
    }

    /// <summary>The checksum in managed code.</summary>
    public sealed class ManagedChecksum : IChecksum
    {
        public int Compute(byte[] bytes, int offset, int count) => Crc32.Append(0, bytes, offset, count);
    }
}
