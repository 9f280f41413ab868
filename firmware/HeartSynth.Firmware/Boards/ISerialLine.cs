namespace HeartSynth.Firmware.Boards
{
    /// <summary>The UART to the host: 921,600 baud, 8N1, no flow control, with a receive buffer of at least 1,024 bytes.</summary>
    public interface ISerialLine
    {
        /// <summary>Takes up to <paramref name="count"/> bytes that have already arrived, without waiting, and returns how many.</summary>
        int Read(byte[] buffer, int offset, int count);

        /// <summary>Returns once the bytes are sent or queued, whether or not a host is listening.</summary>
        void Write(byte[] bytes);
    }
}
