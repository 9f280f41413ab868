using System.Numerics;
using HeartSynth.Signals;
using MathNet.Numerics.Statistics;

namespace HeartSynth.Neural.Classifying;

/// <summary>
/// A whole channel as the CNN sees it: log power in tens of dB above the recording's quiet level, which gain cannot change.
/// </summary>
internal sealed class SoundImage
{
    private const int RateHz = 1000;
    private const int HighestHz = 400;
    private const int EcgLowestHz = 25;
    private const int EcgHighestHz = 100;
    private const double QuietQuantile = 0.25;

    /// <param name="sound">At 1 kHz.</param>
    /// <param name="ecg">At 1 kHz; needed only if the architecture takes it.</param>
    /// <param name="design">The window, the band and the scaling.</param>
    public SoundImage(float[] sound, float[]? ecg, CnnArchitecture design)
    {
        Rows = Levels(sound, design.LowestHz, HighestHz, design);
        SoundRows = Rows.Length;
        if (design.Ecg)
        {
            ArgumentNullException.ThrowIfNull(ecg);
            Rows = [.. Rows, .. Levels(ecg, EcgLowestHz, EcgHighestHz, design)];
        }
    }

    /// <summary>[frequency][frame]: the sound from low to high, then any ECG.</summary>
    public float[][] Rows { get; }

    public int SoundRows { get; }

    public int FrameCount => Rows[0].Length;

    public static int RowCount(CnnArchitecture design) =>
        Bins(design.LowestHz, HighestHz, design).Length + (design.Ecg ? Bins(EcgLowestHz, EcgHighestHz, design).Length : 0);

    private static int[] Bins(int lowHz, int highHz, CnnArchitecture design)
    {
        double widthHz = (double)RateHz / BitOperations.RoundUpToPowerOf2((uint)design.WindowMs);
        int first = (int)Math.Round(lowHz / widthHz);
        return [.. Enumerable.Range(first, (int)Math.Round(highHz / widthHz) - first + 1)];
    }

    private static float[][] Levels(float[] samples, int lowHz, int highHz, CnnArchitecture design)
    {
        // The first difference keeps offset and rumble, far stronger than a murmur, from leaking through the window.
        float[] differences = [0, .. samples.Zip(samples.Skip(1), (earlier, later) => later - earlier)];
        var spectrogram = new Spectrogram(differences, RateHz, design.WindowMs, design.HopMs);
        float[][] rows = [.. Bins(lowHz, highHz, design).Select(bin =>
            Enumerable.Range(0, spectrogram.FrameCount).Select(frame => spectrogram.Power(frame)[bin]).ToArray())];
        float? common = design.LevelsByRow ? null : Quiet([.. rows.SelectMany(row => row)]);

        // Adding the quiet level flattens the deep, meaningless dips that a single bin of noise has.
        return [.. rows.Select(row =>
        {
            float quiet = common ?? Quiet(row);
            return Array.ConvertAll(row, power => MathF.Log10(1 + (power / quiet)));
        })];
    }

    /// <summary>Never more than 70 dB below the mean, so that digital silence does not make everything else look loud.</summary>
    private static float Quiet(float[] powers) => Math.Max(powers.Quantile(QuietQuantile), (1e-7f * powers.Average()) + 1e-30f);
}
