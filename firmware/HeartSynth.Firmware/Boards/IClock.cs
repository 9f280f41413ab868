namespace HeartSynth.Firmware.Boards
{
    public interface IClock
    {
        /// <summary>Since power-up. Read once per transfer in the capture loop.</summary>
        long Microseconds();

        /// <summary>Waits at least this long.</summary>
        void Sleep(int milliseconds);
    }
}
