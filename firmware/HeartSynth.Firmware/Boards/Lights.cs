using System;

namespace HeartSynth.Firmware.Boards
{
    /// <summary>
    /// Bit n is the light on pin <see cref="Pins.Lights"/>[n]. Bits 0 to 7 mean "re-seat the sensor on that ADC channel".
    /// </summary>
    [Flags]
    public enum Lights
    {
        None = 0,
        Ecg = 1 << 7,
        Normal = 1 << 8,
        Refer = 1 << 9,
        Retry = 1 << 10,

        /// <summary>Recording or analysing.</summary>
        Busy = 1 << 11,
        Battery = 1 << 12,

        /// <summary>Connect the laptop: the log is nearly full, something was not saved, or the hardware failed.</summary>
        Service = 1 << 13,
    }
}
