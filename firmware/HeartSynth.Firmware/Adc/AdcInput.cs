namespace HeartSynth.Firmware.Adc
{
    /// <summary>What the channels convert. The values are those of the multiplexer field.</summary>
    public enum AdcInput
    {
        Pins = 0,
        Shorted = 1,

        /// <summary>Reads <see cref="Ads131M08.TestLevelCodes"/> at any gain.</summary>
        PositiveTest = 2,
        NegativeTest = 3,
    }
}
