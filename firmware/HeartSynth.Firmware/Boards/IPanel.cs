namespace HeartSynth.Firmware.Boards
{
    /// <summary>The button, lights and buzzer.</summary>
    public interface IPanel
    {
        /// <summary>The level now; the firmware debounces it.</summary>
        bool IsButtonDown();

        /// <summary>Turns these lights on and all others off.</summary>
        void Show(Lights lights);

        void Buzz(bool sounding);
    }
}
