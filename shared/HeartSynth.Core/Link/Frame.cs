namespace HeartSynth.Core.Link
{
    /// <summary>
    /// One message on the wire. Nothing is escaped, so the vest moves payloads with native copies; in exchange the header has a check
    /// of its own, so that a false start or a damaged length is known at once. This layout is the same in every protocol version.
    /// </summary>
    public sealed class Frame
    {
        internal const int FirstSync = 0xA5;
        internal const int SecondSync = 0x5A;
        internal const int CheckedHeaderBytes = 8;
        internal const int HeaderBytes = 10;

        public readonly FrameType Type;

        /// <summary>16 bits, chosen by the host and echoed by the vest.</summary>
        public readonly int Sequence;

        public readonly byte[] Payload;

        public int Version = Protocol.Version;

        /// <summary>As received.</summary>
        public int Crc;

        /// <summary>The header arrived whole but the payload did not, and is left empty.</summary>
        public bool IsDamaged;

        public Frame(FrameType type, int sequence, byte[] payload)
        {
            Type = type;
            Sequence = sequence & 0xFFFF;
            Payload = payload;
        }

        public byte[] Encode(IChecksum checksum)
        {
            ByteWriter writer = new ByteWriter().WriteByte(FirstSync).WriteByte(SecondSync)
                .WriteByte(Version).WriteByte((int)Type).WriteShort(Sequence).WriteShort(Payload.Length);
            writer.WriteShort(checksum.Compute(writer.ToArray(), 0, CheckedHeaderBytes));
            return Trailer.Seal(writer.WriteBytes(Payload, 0, Payload.Length), checksum);
        }
    }
}
