namespace HeartSynth.Firmware.Adc
{
    /// <summary>ADS131M08 register addresses (TI SBAS950B).</summary>
    public enum AdcRegister
    {
        Id = 0x00,
        Status = 0x01,
        Mode = 0x02,
        Clock = 0x03,
        Gain1 = 0x04,
        Gain2 = 0x05,
        Config = 0x06,

        /// <summary>Channel n's is 5n further on.</summary>
        Channel0Config = 0x09,
    }
}
