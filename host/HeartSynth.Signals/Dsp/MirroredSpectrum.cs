using System.Numerics;
using FftFlat;

namespace HeartSynth.Signals;

/// <summary>
/// The DFT of a signal followed by its mirror image. Zero-phase filtering keeps that symmetry, so the first half of the result
/// holds all of it: there is no jump at the ends and nothing is lost by cropping.
/// </summary>
/// <remarks>
/// Padding to a power of two would break the symmetry, so this is Bluestein's transform of the exact length, on FftFlat.
/// Math.NET has one too, which is many times slower.
/// </remarks>
internal sealed class MirroredSpectrum
{
    private readonly FastFourierTransform _fft;
    private readonly Complex[] _chirp;
    private readonly Complex[] _kernel;
    private readonly Complex[] _work;
    private readonly Complex[] _bins;

    public MirroredSpectrum(ReadOnlySpan<float> samples)
    {
        int length = checked(2 * samples.Length);
        int padded = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, checked(2 * length)));
        _fft = new FastFourierTransform(padded);
        _chirp = new Complex[length];
        _kernel = new Complex[padded];
        _work = new Complex[padded];
        for (int n = 0; n < length; n++)
        {
            // Reducing n² in integers keeps the angle exact in long signals.
            (double sin, double cos) = double.SinCosPi((double)((long)n * n % (2L * length)) / length);
            _chirp[n] = new Complex(cos, -sin);
            _kernel[n] = _kernel[(padded - n) % padded] = new Complex(cos, sin);
            _work[n] = samples[Math.Min(n, length - 1 - n)];
        }

        _fft.Forward(_kernel);
        Transform();
        _bins = _work[..length];
    }

    /// <summary>
    /// The magnitude spectrum of the signal itself, tapered and padded to a power of two, from 0 Hz to just below Nyquist.
    /// </summary>
    public static double[] Magnitudes(ReadOnlySpan<float> samples)
    {
        var bins = new Complex[BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, samples.Length))];
        for (int n = 0; n < samples.Length; n++)
        {
            // Without the Hann taper a strong tone's side lobes would pass for peaks.
            bins[n] = samples[n] * (1 - double.CosPi(2 * (n + 0.5) / samples.Length));
        }

        new FastFourierTransform(bins.Length).Forward(bins);
        return [.. bins.Take(bins.Length / 2).Select(bin => bin.Magnitude)];
    }

    /// <param name="gain">The filter's response at a frequency given as a share of Nyquist.</param>
    public float[] Filter(Func<double, double> gain)
    {
        var samples = new float[_bins.Length / 2];
        for (int k = 0; k < _bins.Length; k++)
        {
            // The inverse of a real signal's DFT is the forward DFT of its conjugate.
            _work[k] = Complex.Conjugate(_bins[k]) * gain((double)Math.Min(k, _bins.Length - k) / samples.Length);
        }

        Transform();
        for (int n = 0; n < samples.Length; n++)
        {
            samples[n] = (float)(_work[n].Real / _bins.Length);
        }

        return samples;
    }

    /// <summary>Replaces the start of the work array, as long as the chirp, by its DFT.</summary>
    private void Transform()
    {
        _work.AsSpan(_chirp.Length).Clear();
        MultiplyWork(_chirp);
        _fft.Forward(_work);
        MultiplyWork(_kernel);
        _fft.Inverse(_work);
        MultiplyWork(_chirp);
    }

    private void MultiplyWork(Complex[] factors)
    {
        for (int n = 0; n < factors.Length; n++)
        {
            _work[n] *= factors[n];
        }
    }
}
