using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Acquisition
{
    /// <summary>A stretch of signal at 1 kHz, and how well it was received.</summary>
    internal sealed class Take
    {
        /// <summary>By ADC channel; null where one is off.</summary>
        public readonly int[]?[] Channels;

        public readonly Capture Capture;
        public readonly FrameCounts Frames;

        /// <summary>The ADC's rate by the processor's clock.</summary>
        public readonly int RateMillihertz;

        public Take(int[]?[] channels, int sampleCount, int lostSamples, FrameCounts frames, int rateMillihertz)
        {
            Channels = channels;
            Capture = CaptureBlock.Assemble(channels, sampleCount);
            Capture.LostSamples = lostSamples;
            Frames = frames;
            RateMillihertz = rateMillihertz;
        }
    }
}
