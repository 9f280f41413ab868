namespace HeartSynth.Screening.Baseline;

/// <summary>A stretch where the envelope is above zero: a candidate for S1 or S2.</summary>
/// <param name="StartMs">Its first millisecond.</param>
/// <param name="EndMs">The millisecond after its last.</param>
/// <param name="PeakMs">Where it is highest.</param>
/// <param name="Height">The envelope there, 0 to 1.</param>
/// <param name="Energy">The envelope's sum over it.</param>
internal readonly record struct Lobe(int StartMs, int EndMs, int PeakMs, double Height, double Energy)
{
    /// <summary>The lobes of the Shannon envelope of part of a signal at 1 kHz, normalised to that part alone.</summary>
    public static List<Lobe> Find(float[] samples, int startMs, int endMs)
    {
        const int Hop = ShannonEnvelope.HopMs;
        double[] envelope = ShannonEnvelope.Of(samples.AsSpan(startMs..endMs));
        var lobes = new List<Lobe>();
        for (int frame = 0; frame < envelope.Length; frame++)
        {
            int first = frame, peak = frame;
            double energy = 0;
            for (; frame < envelope.Length && envelope[frame] > 0; frame++)
            {
                energy += envelope[frame];
                peak = envelope[frame] > envelope[peak] ? frame : peak;
            }

            if (frame > first)
            {
                // A frame stands for half a hop to either side of its centre.
                lobes.Add(new Lobe(CentreMs(first) - (Hop / 2), CentreMs(frame) - (Hop / 2), CentreMs(peak), envelope[peak], energy));
            }
        }

        return lobes;

        int CentreMs(int frame) => startMs + ((frame + 1) * Hop);
    }
}
