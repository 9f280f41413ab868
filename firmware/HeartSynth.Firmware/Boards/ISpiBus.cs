namespace HeartSynth.Firmware.Boards
{
    /// <summary>The bus to the ADC: mode 1, most significant bit first. Whoever opened it disposes of it.</summary>
    public interface ISpiBus
    {
        /// <summary>Applies to the transfers that follow. Called before the first one, and never during a capture.</summary>
        void SetClock(int frequencyHz);

        /// <summary>
        /// One transaction, with chip select low throughout. The buffers have the same length, at most 16,384 bytes.
        /// This is the body of the capture loop: whatever else it does lengthens the pause that the ADC's FIFO must bridge.
        /// </summary>
        void Transfer(byte[] write, byte[] read);
    }
}
