using HeartSynth.Signals;

namespace HeartSynth.Screening.Baseline;

/// <summary>
/// The segmenter of Narváez's thesis (2022, section 4.1) in floating point: modified EWT, normalised average Shannon energy and
/// lobe rules. It is the baseline that the device's decoder is measured against, and no verdict rests on it.
/// </summary>
public static class NaseSegmenter
{
    /// <summary>The thesis works at 4 kHz, but its band ends below 200 Hz. At this rate a sample is a millisecond.</summary>
    private const int WorkingRateHz = 1000;

    /// <summary>
    /// Segments with no gaps from the first sample to the last. Stretches outside the first and last sounds, or between two sounds
    /// of one kind, are not annotated; so is all of a recording with fewer than three sounds, which cannot be told apart.
    /// </summary>
    public static IReadOnlyList<Segment> Segment(float[] samples, int sampleRateHz)
    {
        ArgumentNullException.ThrowIfNull(samples);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRateHz);
        if (!Array.TrueForAll(samples, float.IsFinite))
        {
            throw new ArgumentException("The samples must all be finite.", nameof(samples));
        }

        // A flat line would leave only rounding errors in the band, and normalising would make lobes of them.
        bool flat = Array.TrueForAll(samples, sample => sample == samples[0]);
        float[] working = flat ? [] : Resampler.Resample(samples, sampleRateHz, WorkingRateHz);
        List<Lobe> sounds = working.Length == 0 ? [] : LobeRules.FindSounds(HeartBand.Extract(working, WorkingRateHz));
        return Label(sounds.Count < 3 ? [] : sounds, (double)samples.Length / sampleRateHz);
    }

    /// <summary>Systole is shorter than diastole, so a sound is S1 if the interval after it is shorter than the one before.</summary>
    /// <remarks>
    /// Each sound is judged by its own neighbours. Counting off alternately would let one missed sound swap all that follow.
    /// </remarks>
    internal static HeartState Identify(List<Lobe> sounds, int index)
    {
        // The sounds at the ends have one interval each, and are the opposite of their neighbours.
        int judged = Math.Clamp(index, 1, sounds.Count - 2);
        bool first = sounds[judged + 1].PeakMs - sounds[judged].PeakMs < sounds[judged].PeakMs - sounds[judged - 1].PeakMs;
        return first == (judged == index) ? HeartState.S1 : HeartState.S2;
    }

    private static List<Segment> Label(List<Lobe> sounds, double seconds)
    {
        var segments = new List<Segment>();
        HeartState previous = HeartState.Unannotated;
        for (int i = 0; i < sounds.Count; i++)
        {
            HeartState sound = Identify(sounds, i);
            ExtendTo(sounds[i].StartMs / 1000.0, (previous, sound) switch
            {
                (HeartState.S1, HeartState.S2) => HeartState.Systole,
                (HeartState.S2, HeartState.S1) => HeartState.Diastole,
                _ => HeartState.Unannotated,
            });
            ExtendTo(sounds[i].EndMs / 1000.0, sound);
            previous = sound;
        }

        ExtendTo(seconds, HeartState.Unannotated);
        return segments;

        void ExtendTo(double end, HeartState state)
        {
            double start = segments.Count == 0 ? 0 : segments[^1].EndSeconds;
            if (end > start)
            {
                segments.Add(new Segment(start, end, state));
            }
        }
    }
}
