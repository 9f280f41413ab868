namespace HeartSynth.Firmware.Adc
{
    /// <summary>A sample rate from the 8.192 MHz crystal, with an SPI clock at which a frame is shorter than a sample.</summary>
    public sealed class AdcRate
    {
        /// <summary>The FIFO bridges a pause of 1.4 ms.</summary>
        public static readonly AdcRate OneKilohertz = new AdcRate(1000, 400_000, 5);

        /// <summary>The FIFO bridges a pause of 0.625 ms. A faster bus would add little to that, and 30 s would not fit in 4 MB.</summary>
        public static readonly AdcRate TwoKilohertz = new AdcRate(2000, 640_000, 4);

        public readonly int SampleRateHz;
        public readonly int SpiClockHz;
        public readonly int SampleMicroseconds;
        public readonly int FrameMicroseconds;

        /// <summary>The longest pause between two transfers that loses nothing.</summary>
        public readonly int SafePauseMicroseconds;

        /// <summary>The oversampling ratio is 128 shifted left by this.</summary>
        internal readonly int OversamplingCode;

        private AdcRate(int sampleRateHz, int spiClockHz, int oversamplingCode)
        {
            SampleRateHz = sampleRateHz;
            SpiClockHz = spiClockHz;
            OversamplingCode = oversamplingCode;
            SampleMicroseconds = 1_000_000 / sampleRateHz;
            FrameMicroseconds = AdcFrame.Bytes * 8 * 1_000_000 / spiClockHz;
            SafePauseMicroseconds = (2 * SampleMicroseconds) - FrameMicroseconds;
        }

        public static AdcRate Of(int sampleRateHz) => sampleRateHz == 2000 ? TwoKilohertz : OneKilohertz;
    }
}
