using System.Numerics;
using FftFlat;

namespace HeartSynth.Signals;

/// <summary>Responses of analogue sections at a frequency, to be multiplied together, and the way to apply one.</summary>
public static class AnalogueFilter
{
    public static Complex HighPass(double hz, double cornerHz) => new Complex(0, hz) / new Complex(cornerHz, hz);

    public static Complex HighPass(double hz, double cornerHz, double q) => -hz * hz / (cornerHz * cornerHz) * LowPass(hz, cornerHz, q);

    public static Complex LowPass(double hz, double cornerHz) => cornerHz / new Complex(cornerHz, hz);

    public static Complex LowPass(double hz, double cornerHz, double q) =>
        1 / new Complex(1 - (hz * hz / (cornerHz * cornerHz)), hz / (cornerHz * q));

    /// <summary>With a gain of 1 at its centre.</summary>
    public static Complex BandPass(double hz, double centreHz, double q) => new Complex(0, hz / (centreHz * q)) * LowPass(hz, centreHz, q);

    /// <summary>
    /// Filters by FFT, which gives the analogue response without a digital filter's warping. The signal's mean is taken as settled, and
    /// is dropped.
    /// </summary>
    public static float[] Apply(Func<double, Complex> responseAtHz, float[] samples, int rateHz)
    {
        // A second of padding lets the response die away before it wraps round.
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(samples.Length + rateHz));
        var buffer = new double[length + 2];
        double mean = samples.Length == 0 ? 0 : samples.Average();
        for (int i = 0; i < samples.Length; i++)
        {
            buffer[i] = samples[i] - mean;
        }

        var transform = new RealFourierTransform(length);
        Span<Complex> spectrum = transform.Forward(buffer);
        for (int bin = 0; bin < spectrum.Length; bin++)
        {
            spectrum[bin] *= responseAtHz((double)bin * rateHz / length);
        }

        transform.Inverse(spectrum);
        return Array.ConvertAll(buffer[..samples.Length], value => (float)value);
    }
}
