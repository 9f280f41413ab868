using System.Numerics.Tensors;
using HeartSynth.Signals;
using MathNet.Numerics;
using Complex = System.Numerics.Complex;
using Response = HeartSynth.Neural.Segmenting.PaddedSpectrum.Response;

namespace HeartSynth.Neural.Segmenting;

/// <summary>The envelopes of Escobar 2.4.2 for one channel at 1 kHz, sample by sample and not yet scaled.</summary>
internal sealed class Envelopes
{
    public static readonly int[] TrackedHz = [40, 60];
    public static readonly int[] BandEdgesHz = [20, 45, 75, 110, 170, 260, 400];

    private const int RateHz = PaddedSpectrum.RateHz;
    private const int WindowSamples = 128;
    private const int HopSamples = 16;

    /// <summary>Keeps logarithms finite, 100 dB below the peak.</summary>
    private const float Floor = 1e-5f;

    private static readonly Response HeartBand = new(HeartBandGain);
    private static readonly Response Smoothing = new(hz => 1 - Ramp(hz, 7.5, 12.5));
    private static readonly Response Flat = new(_ => 1);
    private static readonly Response Detail4 = new(hz => HeartBandGain(hz) * DetailGain(hz, level: 4));
    private static readonly Response Detail5 = new(hz => HeartBandGain(hz) * DetailGain(hz, level: 5));

    private readonly float[] _wideband;
    private readonly PaddedSpectrum _spectrum;
    private readonly float[] _signal;
    private readonly float[] _hilbert;
    private float[]? _detail4;
    private Spectrogram? _spectrogram;

    public Envelopes(float[] samples)
    {
        _wideband = samples;
        _spectrum = new PaddedSpectrum(samples);
        Complex[] analytic = _spectrum.Analytic(HeartBand);
        double peak = Math.Max(analytic.Max(value => Math.Abs(value.Real)), 1e-20);
        _signal = Array.ConvertAll(analytic, value => (float)(value.Real / peak));
        _hilbert = Array.ConvertAll(analytic, value => Magnitude(value / peak));
    }

    private float[] Detail => _detail4 ??= _spectrum.Filtered(Detail4);

    private Spectrogram Spectrogram => _spectrogram ??= new Spectrogram(_signal, RateHz, WindowSamples, HopSamples);

    /// <summary>
    /// One array for each of the input's channels. Band energy and the multi-scale product are powers, the rest amplitudes.
    /// </summary>
    public float[][] Of(SegmenterInput input) => input switch
    {
        SegmenterInput.Raw => [_signal],
        SegmenterInput.Homomorphic => [Homomorphic(_hilbert)],
        SegmenterInput.Hilbert => [_hilbert],
        SegmenterInput.ModifiedHilbert => [ModifiedHilbert()],
        SegmenterInput.Wavelet => [Array.ConvertAll(Detail, Math.Abs)],
        SegmenterInput.MultiScaleProduct => [MultiScaleProduct()],
        SegmenterInput.BandEnergy => [Spread(BandPower(Spectrogram, 30, 120), WindowSamples, HopSamples)],
        SegmenterInput.FractalDimension => [Spread(Regularity(), WindowSamples, HopSamples)],
        SegmenterInput.SpectralTracking =>
            [.. TrackedHz.Select(hz => Spread(Root(BandPower(Spectrogram, hz, hz)), WindowSamples, HopSamples))],
        _ => Bands(),
    };

    /// <summary>
    /// The magnitude response of the stationary db6 wavelet transform at one level. Daubechies' filters are defined by this
    /// magnitude; their phase, which only delays the envelope, is left out.
    /// </summary>
    internal static double DetailGain(double hz, int level)
    {
        const int Moments = 6;
        double Low(double turns)
        {
            double y = Math.Pow(double.SinPi(turns), 2);
            double sum = Enumerable.Range(0, Moments).Sum(k => SpecialFunctions.Binomial(Moments - 1 + k, k) * Math.Pow(y, k));
            return Math.Sqrt(Math.Pow(1 - y, Moments) * sum);
        }

        double turns = hz / RateHz;
        return Enumerable.Range(0, level - 1).Aggregate(Low((turns * (1 << (level - 1))) + 0.5), (gain, j) => gain * Low(turns * (1 << j)));
    }

    private static double HeartBandGain(double hz) => Ramp(hz, 15, 25) * (1 - Ramp(hz, 170, 190));

    private static double Ramp(double hz, double fromHz, double toHz) =>
        (1 - double.CosPi(Math.Clamp((hz - fromHz) / (toHz - fromHz), 0, 1))) / 2;

    private static float Magnitude(Complex value) => (float)Math.Sqrt((value.Real * value.Real) + (value.Imaginary * value.Imaginary));

    private static float[] Root(float[] powers) => Array.ConvertAll(powers, MathF.Sqrt);

    private static float[] Homomorphic(float[] magnitudes)
    {
        var logs = new float[magnitudes.Length];
        TensorPrimitives.Add(magnitudes, Floor, logs);
        TensorPrimitives.Log(logs, logs);
        float[] smooth = new PaddedSpectrum(logs).Filtered(Smoothing);
        TensorPrimitives.Exp(smooth, smooth);
        return smooth;
    }

    /// <summary>Figure 2.9: a threshold, Shannon energy, the homomorphic filter, and the Hilbert envelope of that.</summary>
    private float[] ModifiedHilbert()
    {
        float[] shannon = Array.ConvertAll(_signal, value => Math.Abs(value) < 0.1f ? 0 : -value * value * MathF.Log(value * value));
        return Array.ConvertAll(new PaddedSpectrum(Homomorphic(shannon)).Analytic(Flat), Magnitude);
    }

    private float[] MultiScaleProduct()
    {
        float[] product = _spectrum.Filtered(Detail5);
        TensorPrimitives.Multiply(product, Detail, product);
        TensorPrimitives.Abs(product, product);
        return product;
    }

    /// <summary>
    /// The Hurst exponent of each window, which is 2 less the variance fractal dimension and so already inverted as in equation 2.8.
    /// It is the slope between steps of 1 and 4 samples, since the thesis's single step would make it depend on the gain.
    /// </summary>
    private float[] Regularity()
    {
        const int LongStep = 4;
        var exponents = new float[Spectrogram.FrameCount];
        for (int frame = 0; frame < exponents.Length; frame++)
        {
            int centre = frame * HopSamples;
            ReadOnlySpan<float> window =
                _signal.AsSpan(Math.Max(0, centre - (WindowSamples / 2))..Math.Min(_signal.Length, centre + (WindowSamples / 2)));
            exponents[frame] =
                window.Length <= LongStep ? 0 : MathF.Log(Increment(window, LongStep) / Increment(window, 1)) / MathF.Log(LongStep);
        }

        return exponents;

        static float Increment(ReadOnlySpan<float> window, int step) =>
            (TensorPrimitives.Distance(window[step..], window[..^step]) / MathF.Sqrt(window.Length - step)) + Floor;
    }

    private float[][] Bands()
    {
        const int Hop = 10;
        var fine = new Spectrogram(WithoutDrift(), RateHz, windowSamples: 50, Hop);
        return [.. BandEdgesHz.Zip(BandEdgesHz.Skip(1), (low, high) => Spread(Root(BandPower(fine, low, high)), Hop, Hop))];
    }

    /// <summary>The first difference: an offset would leak through so short a window, and a fixed tilt is scaled away later.</summary>
    private float[] WithoutDrift()
    {
        var differences = new float[_wideband.Length];
        TensorPrimitives.Subtract(_wideband.AsSpan(1), _wideband.AsSpan(..^1), differences.AsSpan(1));
        return differences;
    }

    private static float[] BandPower(Spectrogram spectrogram, int lowHz, int highHz)
    {
        int low = (int)Math.Round(lowHz / spectrogram.BinWidthHz);
        int high = Math.Max(low + 1, (int)Math.Round(highHz / spectrogram.BinWidthHz));
        return [.. Enumerable.Range(0, spectrogram.FrameCount).Select(frame => TensorPrimitives.Sum(spectrogram.Power(frame)[low..high]))];
    }

    /// <summary>Equation 2.9: each sample takes the mean of the windows that cover it.</summary>
    private float[] Spread(float[] frames, int windowSamples, int hopSamples)
    {
        var samples = new float[_signal.Length];
        int half = windowSamples / 2;
        for (int start = 0; start < samples.Length;)
        {
            int last = Math.Min(frames.Length - 1, (start + half) / hopSamples);
            int first = start < half ? 0 : Math.Min(last, ((start - half) / hopSamples) + 1);
            int run = Math.Min(samples.Length - start, hopSamples - ((start + half) % hopSamples));
            samples.AsSpan(start, run).Fill(TensorPrimitives.Sum(frames.AsSpan(first..(last + 1))) / (last + 1 - first));
            start += run;
        }

        return samples;
    }
}
