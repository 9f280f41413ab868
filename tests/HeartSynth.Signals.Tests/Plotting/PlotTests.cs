using ScottPlot;
using SkiaSharp;

namespace HeartSynth.Signals.Tests;

public sealed class PlotTests : FolderTest
{
    [Fact]
    public void Text_is_drawn_in_the_bundled_font()
    {
        Plot plot = Plots.Create("Ñúñez");
        Assert.Equal("Inter", Fonts.GetTypeface(plot.Axes.Title.Label.FontName, bold: false, italic: false).FamilyName);

        Plots.Save(PathOf("p.png"), [(plot, 200)], width: 400);

        using var image = SKBitmap.Decode(PathOf("p.png"));
        Assert.InRange(image.Pixels.Take(400 * 30).Count(pixel => pixel.Red < 128), 60, 600);
    }

    [Fact]
    public void A_spectrogram_is_bright_at_the_time_and_the_frequency_of_a_tone()
    {
        Plot plot = Plots.Create();
        plot.AddSpectrogram(new Spectrogram([.. new float[20_000], .. TestSignals.Tone(400, 1000, 20)], 1000));
        Plot waveform = Plots.Create();
        waveform.AddWaveform(new float[10], 1000);
        waveform.AddSegments([new Segment(0, 0.01, HeartState.S1)]);

        Plots.Save(PathOf("p.png"), [(waveform, 100), (plot, 234)], width: 500);

        // The spectrogram spans x from 80 to 480, and y from 108 at 500 Hz to 308 at 0.
        using var image = SKBitmap.Decode(PathOf("p.png"));
        Assert.Equal((500, 334), (image.Width, image.Height));
        Assert.InRange(image.GetPixel(380, 148).Red, 200, 255);
        Assert.InRange(image.GetPixel(180, 148).Red, 0, 30);
        Assert.InRange(image.GetPixel(380, 268).Red, 0, 30);
        Assert.True(image.GetPixel(150, 20).Blue > image.GetPixel(150, 20).Red + 30, "S1 is shaded blue");
    }
}
