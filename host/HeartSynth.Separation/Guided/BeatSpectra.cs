using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;
using MathNet.Numerics.Statistics;

namespace HeartSynth.Separation.Guided;

/// <summary>
/// What each phase of the beat sounds like, as a median over the beats. Breath falls on all phases alike, so a phase of systole or
/// diastole that stands above the quiet ones holds a murmur or an extra sound, and it keeps that excess for the heart.
/// </summary>
internal sealed class BeatSpectra
{
    private const int SmoothingBins = 2;

    /// <summary>2 dB. A higher bar scores a little better on normal hearts, but gives more faint murmurs away.</summary>
    private const float MurmurRatio = 1.25f;

    /// <summary>A frame counts as lung sound alone while the heart is expected to add less than this share to its power.</summary>
    private const float QuietShare = 0.3f;

    private const int MinQuietFrames = 10;

    public BeatSpectra(Matrix magnitudes, BeatPhases phases)
    {
        Matrix smooth = magnitudes.SmoothRows(SmoothingBins);
        Heart = new Matrix(BeatPhases.Count, magnitudes.Rows);
        float[][] scratch = [.. phases.FramesOf.Select(frames => new float[frames.Length])];
        var pauses = new List<float>();
        float backgroundPower = 0;
        for (int bin = 0; bin < magnitudes.Rows; bin++)
        {
            pauses.Clear();
            for (int phase = 0; phase < BeatPhases.Count; phase++)
            {
                if (scratch[phase].Length > 0)
                {
                    Heart[phase, bin] = Median(smooth[bin], phases.FramesOf[phase], scratch[phase]);
                    if (!BeatPhases.IsSound(phase))
                    {
                        pauses.Add(Heart[phase, bin]);
                    }
                }
            }

            // The lowest of six noisy medians is biased, so the second lowest stands for the background.
            pauses.Sort();
            float background = pauses.Count == 0 ? 0 : pauses[Math.Min(1, pauses.Count - 1)];
            backgroundPower += background * background;
            KeepExcess(bin, MurmurRatio * background);
        }

        QuietFrames = FindQuietFrames(phases, backgroundPower);
    }

    /// <summary>The heart's first spectra, one for each phase.</summary>
    public Matrix Heart { get; }

    /// <summary>The frames from which the lung's dictionary is learned. Never empty.</summary>
    public int[] QuietFrames { get; }

    private static float Median(ReadOnlySpan<float> row, int[] frames, float[] scratch)
    {
        for (int i = 0; i < frames.Length; i++)
        {
            scratch[i] = row[frames[i]];
        }

        return ArrayStatistics.OrderStatisticInplace(scratch, (frames.Length + 1) / 2);
    }

    private void KeepExcess(int bin, float threshold)
    {
        for (int phase = 0; phase < BeatPhases.Count; phase++)
        {
            ref float level = ref Heart[phase, bin];
            level = BeatPhases.IsSound(phase) ? level : MathF.Sqrt(Math.Max(0, (level * level) - (threshold * threshold)));
        }
    }

    private int[] FindQuietFrames(BeatPhases phases, float backgroundPower)
    {
        var heartPower = new float[phases.Known.Length];
        for (int phase = 0; phase < BeatPhases.Count; phase++)
        {
            TensorPrimitives.MultiplyAdd(phases.Shares[phase], TensorPrimitives.SumOfSquares(Heart[phase]), heartPower, heartPower);
        }

        // Under a murmur that never stops, the quietest fifth must do.
        int[] ranked =
            [.. Enumerable.Range(0, heartPower.Length).OrderBy(frame => phases.Known[frame] < 0.9f).ThenBy(frame => heartPower[frame])];
        int[] fifth = ranked[..Math.Max(1, phases.Known.Count(share => share >= 0.9f) / 5)];
        float limit = Math.Max(QuietShare * backgroundPower, heartPower[fifth[^1]]);
        int[] quiet = [.. ranked.Where(frame => phases.Known[frame] >= 0.9f && phases.InSound[frame] < 0.1f && heartPower[frame] <= limit)];
        return quiet.Length >= MinQuietFrames ? quiet : fifth;
    }
}
