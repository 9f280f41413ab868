namespace HeartSynth.Core.Link
{
    /// <summary>How a capture's frames fared between the ADC and the processor. Counts are at the ADC's own rate.</summary>
    public sealed class FrameCounts
    {
        /// <summary>Samples that never arrived.</summary>
        public int Lost;

        /// <summary>Samples whose frame failed its CRC.</summary>
        public int Corrupt;

        /// <summary>Frames that held nothing new. These are normal: the bus is polled faster than the ADC converts.</summary>
        public int Repeated;

        public int LongestPauseMicroseconds;

        /// <summary>The ADC restarted in mid-capture; everything after that is counted as lost.</summary>
        public bool AdcReset;

        internal static FrameCounts Read(ByteReader reader) => new FrameCounts
        {
            Lost = reader.ReadInt(),
            Corrupt = reader.ReadInt(),
            Repeated = reader.ReadInt(),
            LongestPauseMicroseconds = reader.ReadInt(),
            AdcReset = reader.ReadFlag(),
        };

        internal void WriteTo(ByteWriter writer) =>
            writer.WriteInt(Lost).WriteInt(Corrupt).WriteInt(Repeated).WriteInt(LongestPauseMicroseconds).WriteFlag(AdcReset);
    }
}
