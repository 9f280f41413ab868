using ScottPlot;
using SkiaSharp;

namespace HeartSynth.Signals;

/// <summary>
/// Makes and saves ScottPlot figures that look the same on every machine, with or without fonts. Safe on several threads.
/// </summary>
public static class Plots
{
    static Plots()
    {
        Fonts.FontResolvers.Insert(0, new BundledFont());
        Fonts.Default = BundledFont.Name;
    }

    /// <summary>
    /// Okabe and Ito's colours, which stay apart for colour-blind readers: blue, vermilion, green, orange, purple, sky blue.
    /// </summary>
    public static IPalette Palette { get; } =
        ScottPlot.Palette.FromColors(["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"]);

    /// <summary>Use this and not <c>new Plot()</c>, which may find no font.</summary>
    public static Plot Create(string title = "", string xLabel = "", string yLabel = "")
    {
        var plot = new Plot();
        plot.Add.Palette = Palette;
        plot.Title(title, size: 16);
        plot.XLabel(xLabel, size: 13);
        plot.YLabel(yLabel, size: 13);
        plot.Axes.Bottom.Label.Bold = false;
        plot.Axes.Left.Label.Bold = false;
        return plot;
    }

    /// <summary>Writes a PNG whole or not at all, and disposes of the plot.</summary>
    public static void Save(string path, Plot plot, int width = 1000, int height = 600) =>
        Save(path, width, height, canvas => Draw(canvas, plot, width, top: 0, height));

    /// <summary>Writes plots above one another with their left and right edges in line, as a PNG, and disposes of them.</summary>
    public static void Save(string path, IReadOnlyList<(Plot Plot, int Height)> rows, int width = 1400) =>
        Save(path, width, rows.Sum(row => row.Height), canvas =>
        {
            int top = 0;
            foreach ((Plot plot, int height) in rows)
            {
                bool hasTitle = plot.Axes.Title.Label.Text.Length > 0;
                bool hasLabel = plot.Axes.Bottom.Label.Text.Length > 0;
                plot.Layout.Fixed(new PixelPadding(left: 80, right: 20, bottom: hasLabel ? 48 : 26, top: hasTitle ? 40 : 8));
                Draw(canvas, plot, width, top, height);
                top += height;
            }
        });

    private static void Draw(SKCanvas canvas, Plot plot, int width, int top, int height)
    {
        using (plot)
        using (new SKAutoCanvasRestore(canvas))
        {
            canvas.Translate(0, top);
            canvas.ClipRect(new SKRect(0, 0, width, height));
            plot.Render(canvas, width, height);
        }
    }

    private static void Save(string path, int width, int height, Action<SKCanvas> draw)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        draw(surface.Canvas);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, quality: 100);
        AtomicFile.Write(path, png.SaveTo);
    }
}
