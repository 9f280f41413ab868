using System.Numerics.Tensors;
using HeartSynth.Signals;
using MathNet.Numerics.Statistics;
using NWaves.FeatureExtractors;
using NWaves.FeatureExtractors.Options;
using NWaves.Transforms;
using NWaves.Transforms.Wavelets;
using NWaves.Utils;
using NWaves.Windows;

namespace HeartSynth.Neural.Studies.Classifiers;

/// <summary>The rows of Narváez's table 19, and the device's own features beside them.</summary>
internal enum FeatureSet
{
    SixPowers,
    Device,
    LpcMfcc,
    MfccDwt,
    StatisticalSpectral,
}

/// <summary>The features of Narváez 4.2 for one channel at 1 kHz, each the mean over its whole cycles.</summary>
internal sealed class CycleFeatures
{
    private const int RateHz = 1000;
    private const int FrameSamples = 64;
    private const int HopSamples = 16;
    private const int MaxCycleSamples = 2048;
    private const double Tiny = 1e-12;

    private readonly float[] _signal;
    private readonly Range[][] _cycles;
    private readonly List<float[]> _mfccs;
    private readonly RealFft _fft = new(MaxCycleSamples);
    private readonly Fwt _wavelet = new(MaxCycleSamples, new Wavelet("db4"));

    public CycleFeatures(float[] samples, IReadOnlyList<Segment> segments)
    {
        float mean = samples.Average();
        float peak = samples.Max(sample => Math.Abs(sample - mean)) + float.Epsilon;
        _signal = Array.ConvertAll(samples, sample => (sample - mean) / peak);
        HeartState[] order = [HeartState.S1, HeartState.Systole, HeartState.S2, HeartState.Diastole];
        _cycles = [.. Enumerable.Range(0, segments.Count).Select(first => segments.Skip(first).Take(order.Length).ToArray())
            .Where(cycle => cycle.Select(part => part.State).SequenceEqual(order))
            .Select(cycle => cycle.Select(part => Sample(part.StartSeconds)..Sample(part.EndSeconds)).ToArray())
            .Where(cycle => cycle.All(part => part.End.Value - part.Start.Value >= HopSamples))];
        _mfccs = new MfccExtractor(new MfccOptions
        {
            SamplingRate = RateHz,
            FeatureCount = 19,
            FilterBankSize = 24,
            FrameSize = FrameSamples,
            HopSize = HopSamples,
            FftSize = 2 * FrameSamples,
            Window = WindowType.Hamming,
            LogFloor = (float)Tiny,
        }).ComputeFrom(_signal);

        int Sample(double seconds) => Math.Min(samples.Length, (int)Math.Round(seconds * RateHz));
    }

    public int CycleCount => _cycles.Length;

    /// <summary>Needs at least one cycle. The device's features come from the core, not from here.</summary>
    public float[] Of(FeatureSet set) => Mean(_cycles.Select(cycle => Of(set, cycle, cycle[0].Start..cycle[^1].End).ToArray()));

    private static float[] Mean(IEnumerable<double[]> vectors)
    {
        double[][] all = [.. vectors];
        return [.. all[0].Select((_, index) => (float)all.Average(vector => double.IsFinite(vector[index]) ? vector[index] : 0))];
    }

    private static double Power(ReadOnlySpan<float> samples) => TensorPrimitives.SumOfSquares(samples) / samples.Length;

    private static double Entropy(float[] powers)
    {
        double total = powers.Sum() + Tiny;
        return -powers.Where(power => power > 0).Sum(power => power / total * Math.Log(power / total));
    }

    private IEnumerable<double> Of(FeatureSet set, Range[] parts, Range whole) => set switch
    {
        FeatureSet.SixPowers => [.. Thirds(_signal[parts[1]]), .. Thirds(_signal[parts[3]])],
        FeatureSet.LpcMfcc => parts.SelectMany(part => Predictors(_signal[part], order: 6).Concat(Mfccs(part, count: 14))),
        FeatureSet.MfccDwt => [.. Mfccs(whole, count: 19), .. WaveletBands(_signal[whole])],
        FeatureSet.StatisticalSpectral => [.. Moments(_signal[whole]), .. Spectral(_signal[whole]), .. Mfccs(whole, count: 13)],
        _ => throw new ArgumentOutOfRangeException(nameof(set)),
    };

    private static IEnumerable<double> Thirds(float[] interval) =>
        Enumerable.Range(0, 3).Select(third => Power(interval.AsSpan((third * interval.Length / 3)..((third + 1) * interval.Length / 3))));

    private static IEnumerable<double> Predictors(float[] part, int order)
    {
        float[] autocorrelation =
            [.. Enumerable.Range(0, order + 1).Select(lag => TensorPrimitives.Dot(part.AsSpan(lag), part.AsSpan(..^lag)))];
        var coefficients = new float[order + 1];
        Lpc.LevinsonDurbin(autocorrelation, coefficients, order);
        return coefficients.Skip(1).Select(value => (double)value);
    }

    /// <summary>Table 16. The coefficient of variation is that of the magnitudes, since the signal's own mean is about zero.</summary>
    private static double[] Moments(float[] cycle)
    {
        double[] values = [.. cycle.Select(value => (double)value).Order()];
        (double mean, double deviation) = values.MeanStandardDeviation();
        (double skewness, double kurtosis) = values.SkewnessKurtosis();
        (double meanSize, double sizeDeviation) = values.Select(Math.Abs).MeanStandardDeviation();
        double lower = SortedArrayStatistics.LowerQuartile(values);
        double upper = SortedArrayStatistics.UpperQuartile(values);
        return
        [
            mean, SortedArrayStatistics.Median(values), deviation, values.Average(value => Math.Abs(value - mean)),
            lower, upper, upper - lower, skewness, kurtosis, sizeDeviation / meanSize,
        ];
    }

    private static float[] Padded(float[] cycle)
    {
        Array.Resize(ref cycle, MaxCycleSamples);
        return cycle;
    }

    /// <summary>The mean of the frames that are centred in the part.</summary>
    private IEnumerable<double> Mfccs(Range part, int count)
    {
        int first = Math.Clamp((part.Start.Value - (FrameSamples / 2) + HopSamples - 1) / HopSamples, 0, _mfccs.Count - 1);
        int last = Math.Clamp((part.End.Value - (FrameSamples / 2)) / HopSamples, first, _mfccs.Count - 1);
        List<float[]> frames = _mfccs[first..(last + 1)];
        return Enumerable.Range(0, count).Select(index => (double)frames.Average(frame => frame[index]));
    }

    /// <summary>The thesis says only "24 DWT features": here four measures of each of the six bands of five db4 levels.</summary>
    private IEnumerable<double> WaveletBands(float[] cycle)
    {
        const int Levels = 5;
        var coefficients = new float[MaxCycleSamples];
        _wavelet.Direct(Padded(cycle), coefficients, Levels);
        double total = TensorPrimitives.SumOfSquares<float>(coefficients) + Tiny;
        return Enumerable.Range(0, Levels + 1).SelectMany<int, double>(level =>
        {
            float[] band = coefficients[(level == Levels ? 0 : MaxCycleSamples >> (level + 1))..(MaxCycleSamples >> level)];
            float[] powers = Array.ConvertAll(band, value => value * value);
            double energy = powers.Sum() + Tiny;
            return [Math.Log(energy / cycle.Length), energy / total, Math.Log((band.Sum(Math.Abs) / cycle.Length) + Tiny), Entropy(powers)];
        });
    }

    /// <summary>Table 16: entropy, and the dominant frequency with its magnitude and its share of the power.</summary>
    private double[] Spectral(float[] cycle)
    {
        var powers = new float[(MaxCycleSamples / 2) + 1];
        _fft.PowerSpectrum(Padded(cycle), powers);
        int peak = TensorPrimitives.IndexOfMax<float>(powers);
        return [Entropy(powers), (double)peak * RateHz / MaxCycleSamples, Math.Sqrt(powers[peak]), powers[peak] / (powers.Sum() + Tiny)];
    }
}
