using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Acquisition
{
    internal static class Recorder
    {
        /// <summary>Sets the ADC up afresh, whatever happened to it since the last time, and records.</summary>
        public static Bursts Record(Board board, AdcRate rate, int[] gains, AdcInput input, int milliseconds)
        {
            var bursts = new Bursts(rate, Timeline.SamplesNeeded(rate, milliseconds));

            // The SPI driver allocates a little for each transfer; after this, that cannot start a collection.
            board.System.CollectGarbage();
            new Ads131M08(board.Spi, board.Clock).Start(rate, gains, input);
            bursts.Record(board.Spi, board.Clock);
            return bursts;
        }
    }
}
