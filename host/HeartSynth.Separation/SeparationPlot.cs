using System.Numerics.Tensors;
using HeartSynth.Signals;
using ScottPlot;

namespace HeartSynth.Separation;

/// <summary>The input, the heart sound and the lung sound of one microphone, as waveforms and spectrograms on common scales.</summary>
internal static class SeparationPlot
{
    private const double MaxHz = 800;
    private const double RangeDb = 60;

    /// <summary>Draws the microphone with the most heart sound.</summary>
    public static void Save(string path, Recording heart, Recording lung, IReadOnlyList<Segment> segments, double totalSeconds)
    {
        (Channel heartSound, Channel lungSound) =
            heart.Sounds.Zip(lung.Sounds).MaxBy(pair => TensorPrimitives.SumOfSquares(pair.First.Samples));
        float[] heartSamples = Resampler.Resample(heartSound.Samples, heart.SampleRateHz, HeartEstimator.RateHz);
        float[] lungSamples = Resampler.Resample(lungSound.Samples, heart.SampleRateHz, HeartEstimator.RateHz);

        // An offset stays with the lung, and would push its trace off the common scale.
        TensorPrimitives.Subtract(lungSamples, TensorPrimitives.Average<float>(lungSamples), lungSamples);
        float[] input = [.. heartSamples.Zip(lungSamples, (first, second) => first + second)];
        double limit = 1.05 * Math.Max(1e-9, Math.Abs(TensorPrimitives.MaxMagnitude(input)));
        string title = "Input" + (heart.Sounds.Count > 1 ? $", channel {heartSound.Name}" : "")
            + (totalSeconds > heart.DurationSeconds + 1 ? $", the first {heart.DurationSeconds:0} s" : "");

        var rows = new List<(Plot Plot, int Height)>();
        ScottPlot.Range? levels = null;
        foreach ((string name, float[] samples) in new[] { (title, input), ("Heart", heartSamples), ("Lung and noise", lungSamples) })
        {
            Plot wave = Plots.Create(name);
            wave.AddWaveform(samples, HeartEstimator.RateHz);
            wave.AddSegments(samples == input ? segments.Where(segment => segment.StartSeconds < heart.DurationSeconds) : []);
            wave.Axes.SetLimits(0, heart.DurationSeconds, -limit, limit);

            bool isLast = samples == lungSamples;
            Plot picture = Plots.Create(xLabel: isLast ? "Seconds" : "", yLabel: "Hz");
            var heatmap = picture.AddSpectrogram(new Spectrogram(samples, HeartEstimator.RateHz, 128, 16), MaxHz, RangeDb);
            heatmap.ManualRange = levels ??= heatmap.ManualRange;
            rows.AddRange([(wave, 170), (picture, isLast ? 182 : 160)]);
        }

        Plots.Save(path, rows);
    }
}
