namespace HeartSynth.Core
{
    /// <summary>What the core analyses: simultaneous channels of signed 24-bit samples at 1 kHz. It never writes to them.</summary>
    public sealed class Capture
    {
        public const int SampleRateHz = 1000;

        /// <summary>Samples lie in [-FullScale, FullScale).</summary>
        public const int FullScale = 1 << 23;

        /// <summary>One array per site; null where the site is switched off.</summary>
        public readonly int[]?[] Microphones;

        /// <summary>Null when no lead was recorded.</summary>
        public readonly int[]? Ecg;

        /// <summary>Samples per channel; the arrays may be longer.</summary>
        public readonly int SampleCount;

        /// <summary>Sample instants that never arrived, or arrived corrupt, and were filled in.</summary>
        public int LostSamples;

        /// <summary>50 or 60.</summary>
        public int MainsHz = 50;

        /// <summary>The score, in thousandths, from which a site is abnormal; 0 takes the table's own.</summary>
        public int ReferralThreshold;

        /// <summary>
        /// Per site, the clipped share in thousandths before any resampling, which hides clipping. Null if not resampled.
        /// </summary>
        public int[]? ClippedPerMille;

        public Capture(int[]?[] microphones, int[]? ecg, int sampleCount)
        {
            Microphones = microphones;
            Ecg = ecg;
            SampleCount = sampleCount;
        }
    }
}
