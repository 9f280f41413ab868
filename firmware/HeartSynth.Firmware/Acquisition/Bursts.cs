using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Acquisition
{
    /// <summary>
    /// A capture as raw SPI bytes. Managed code cannot answer the ADC sample by sample, so the bus polls it in long transfers, faster
    /// than it converts, and its two-deep FIFO bridges the pauses between them.
    /// </summary>
    internal sealed class Bursts
    {
        /// <summary>
        /// 4,080 bytes. The driver takes four times that, but copies both buffers between PSRAM and internal memory while the bus
        /// idles, so a longer transfer means a longer pause.
        /// </summary>
        public const int MaxFrames = 136;

        // Long enough to empty the FIFO, let the ADC's filter settle and show the phase of its conversions.
        private const int LeadInFrames = 40;

        public readonly AdcRate Rate;

        /// <summary>Transfer 0 is the lead-in, whose samples are not used.</summary>
        public readonly byte[][] Received;

        /// <summary>When each transfer returned.</summary>
        public readonly long[] EndMicroseconds;

        private readonly byte[][] _sent;

        /// <summary>Allocates everything that <see cref="Record"/> needs for this many samples.</summary>
        public Bursts(AdcRate rate, int samples)
        {
            Rate = rate;

            // The margin lets the ADC's clock run 0.2% slow.
            int frames = ((samples + (samples / 500) + 2) * rate.SampleMicroseconds / rate.FrameMicroseconds) + 1;

            // An even number of frames is a whole number of DMA words.
            frames += frames & 1;
            int count = 1 + ((frames + MaxFrames - 1) / MaxFrames);
            Received = new byte[count][];
            EndMicroseconds = new long[count];
            _sent = new byte[count][];

            // Zeros are NULL commands.
            var zeros = new byte[MaxFrames * AdcFrame.Bytes];
            for (int i = 0; i < count; i++)
            {
                int left = frames - ((i - 1) * MaxFrames);
                int length = i == 0 || left < LeadInFrames ? LeadInFrames : left < MaxFrames ? left : MaxFrames;
                _sent[i] = length == MaxFrames ? zeros : new byte[length * AdcFrame.Bytes];
                Received[i] = new byte[length * AdcFrame.Bytes];
            }
        }

        /// <summary>The capture loop. Anything added to it lengthens the pause, and an allocation may start a collection.</summary>
        public void Record(ISpiBus bus, IClock clock)
        {
            byte[][] sent = _sent;
            byte[][] received = Received;
            long[] ends = EndMicroseconds;
            for (int i = 0; i < received.Length; i++)
            {
                bus.Transfer(sent[i], received[i]);
                ends[i] = clock.Microseconds();
            }
        }

        /// <summary>Checks every frame one by one, the repeated ones too.</summary>
        public int CountCrcFailures()
        {
            int failures = 0;
            foreach (byte[] bytes in Received)
            {
                for (int frame = 0; frame < bytes.Length; frame += AdcFrame.Bytes)
                {
                    failures += AdcFrame.IsIntact(bytes, frame) ? 0 : 1;
                }
            }

            return failures;
        }
    }
}
