using ScottPlot;
using ScottPlot.Plottables;

namespace HeartSynth.Signals;

/// <summary>What plots of recordings are made of. Each layer has seconds on the horizontal axis.</summary>
public static class SignalLayers
{
    private const int MaxSpectrogramColumns = 2000;

    /// <summary>Draws the samples, and fits the axes to them.</summary>
    public static Signal AddWaveform(this Plot plot, float[] samples, int sampleRateHz)
    {
        Signal signal = plot.Add.Signal(samples, period: 1.0 / sampleRateHz, Color.FromHex("#1F2933"));
        var extremes = Extremes.Of(samples);
        double margin = extremes.Max > extremes.Min ? 0.06 * (extremes.Max - extremes.Min) : 1;
        plot.Axes.SetLimits(0, (double)samples.Length / sampleRateHz, extremes.Min - margin, extremes.Max + margin);
        return signal;
    }

    /// <summary>Shades S1 blue, systole pale orange and S2 green, behind what is already drawn, with a legend entry for each.</summary>
    public static void AddSegments(this Plot plot, IEnumerable<Segment> segments)
    {
        ILookup<HeartState, Segment> byState = segments.ToLookup(segment => segment.State);

        // Each span goes behind the last, so this is the legend's order reversed.
        foreach ((HeartState state, int colour, double opacity) in
            new[] { (HeartState.S2, 2, 0.3), (HeartState.Systole, 3, 0.15), (HeartState.S1, 0, 0.3) })
        {
            foreach ((int index, Segment segment) in byState[state].Index())
            {
                HorizontalSpan span =
                    plot.Add.HorizontalSpan(segment.StartSeconds, segment.EndSeconds, Plots.Palette.GetColor(colour).WithAlpha(opacity));
                span.LineWidth = 0;
                span.LegendText = index == 0 ? state.ToString() : "";
                plot.MoveToBack(span);
            }
        }

        plot.Legend.Orientation = Orientation.Horizontal;
    }

    /// <summary>
    /// Draws the top <paramref name="rangeDb"/> of the spectrogram up to <paramref name="maxHz"/>, and fits the axes to it.
    /// </summary>
    public static Heatmap AddSpectrogram(this Plot plot, Spectrogram spectrogram, double maxHz = 500, double rangeDb = 60)
    {
        // There are only so many pixels. A column shows the loudest of its frames, so that no short sound vanishes.
        int group = (spectrogram.FrameCount + MaxSpectrogramColumns - 1) / MaxSpectrogramColumns;
        int columns = (spectrogram.FrameCount + group - 1) / group;
        int bins = Math.Min(spectrogram.BinCount, (int)(maxHz / spectrogram.BinWidthHz) + 1);
        var levelsDb = new double[bins, columns];
        double topDb = double.NegativeInfinity;
        for (int frame = 0; frame < spectrogram.FrameCount; frame++)
        {
            for (int bin = 0; bin < bins; bin++)
            {
                ref double level = ref levelsDb[bins - 1 - bin, frame / group];
                level = Math.Max(frame % group == 0 ? double.NegativeInfinity : level, spectrogram.Decibels(frame, bin));
                topDb = Math.Max(topDb, level);
            }
        }

        // Silence is drawn dark, not as a loud constant.
        topDb = Math.Max(topDb, -140);
        Heatmap heatmap = plot.Add.Heatmap(levelsDb);
        heatmap.Colormap = new ScottPlot.Colormaps.Magma();
        heatmap.ManualRange = new ScottPlot.Range(topDb - rangeDb, topDb);
        heatmap.Smooth = true;
        double hop = spectrogram.HopSeconds;
        heatmap.Rectangle = new CoordinateRect(
            -hop / 2, ((columns * group) - 0.5) * hop, -spectrogram.BinWidthHz / 2, (bins - 0.5) * spectrogram.BinWidthHz);
        plot.Axes.SetLimits(0, spectrogram.FrameCount * hop, 0, (bins - 1) * spectrogram.BinWidthHz);
        plot.HideGrid();
        return heatmap;
    }
}
