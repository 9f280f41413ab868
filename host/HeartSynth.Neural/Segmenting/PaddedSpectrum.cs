using System.Collections.Concurrent;
using System.Numerics;
using FftFlat;

namespace HeartSynth.Neural.Segmenting;

/// <summary>Zero-phase filtering at 1 kHz through one FFT, so that no envelope lags the sound that it marks.</summary>
internal sealed class PaddedSpectrum
{
    public const int RateHz = 1000;

    /// <summary>Longer than any of the filters rings.</summary>
    private const int MarginSamples = 512;

    [ThreadStatic]
    private static Dictionary<int, FastFourierTransform>? _transforms;

    private readonly FastFourierTransform _transform;
    private readonly Complex[] _bins;
    private readonly int _count;

    public PaddedSpectrum(ReadOnlySpan<float> samples)
    {
        _count = samples.Length;
        _bins = new Complex[BitOperations.RoundUpToPowerOf2((uint)(_count + (2 * MarginSamples)))];
        _transforms ??= [];
        _transform = _transforms.GetValueOrDefault(_bins.Length) ?? (_transforms[_bins.Length] = new FastFourierTransform(_bins.Length));
        for (int n = 0; n < _count; n++)
        {
            _bins[n] = samples[n];
        }

        // Mirrored at both ends, since a step down to zero would ring like a heart sound.
        for (int n = 0; n < MarginSamples; n++)
        {
            _bins[_count + n] = samples[Math.Max(0, _count - 1 - n)];
            _bins[^(n + 1)] = samples[Math.Min(n, _count - 1)];
        }

        _transform.Forward(_bins);
    }

    /// <summary>The analytic signal after a filter: its real part is the filtered signal, and its magnitude the Hilbert envelope.</summary>
    public Complex[] Analytic(Response response)
    {
        float[] gains = response.Sampled(_bins.Length);
        var result = new Complex[_bins.Length];
        for (int k = 0; k < gains.Length; k++)
        {
            result[k] = _bins[k] * (k == 0 ? gains[k] : 2 * gains[k]);
        }

        _transform.Inverse(result);
        return result[.._count];
    }

    public float[] Filtered(Response response) => Array.ConvertAll(Analytic(response), value => (float)value.Real);

    /// <summary>A filter's gain by frequency in Hz, tabulated once for each FFT size.</summary>
    internal sealed class Response(Func<double, double> gainAtHz)
    {
        private readonly ConcurrentDictionary<int, float[]> _tables = new();

        public float[] Sampled(int size) =>
            _tables.GetOrAdd(size, _ => [.. Enumerable.Range(0, size / 2).Select(k => (float)gainAtHz((double)k * RateHz / size))]);
    }
}
