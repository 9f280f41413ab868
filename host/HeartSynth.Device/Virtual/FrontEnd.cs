using System.Numerics;
using FftFlat;

namespace HeartSynth.Device.Virtual;

/// <summary>The analogue filters between the sensors and the ADC, at unit gain. Their corners are those of hardware/spice.</summary>
internal static class FrontEnd
{
    /// <summary>The second low-pass peaks so as to cancel the droop of the ADC's filter.</summary>
    public static Complex Microphone(double hz) => HighPass(hz, 6.4) * LowPass(hz, 254, 0.72) * LowPass(hz, 407, 3.52);

    public static Complex Ecg(double hz) => HighPass(hz, 0.48) / new Complex(1, hz / 160) / new Complex(1, hz / 170);

    /// <summary>By FFT, which gives the analogue response without a digital filter's warping. The signal's mean is taken as settled.</summary>
    public static float[] Apply(Func<double, Complex> response, float[] samples, int rateHz)
    {
        // A second of padding lets the high-pass die away before it wraps round.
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
            spectrum[bin] *= response((double)bin * rateHz / length);
        }

        transform.Inverse(spectrum);
        return Array.ConvertAll(buffer[..samples.Length], value => (float)value);
    }

    private static Complex HighPass(double hz, double cornerHz) => new Complex(0, hz) / new Complex(cornerHz, hz);

    private static Complex LowPass(double hz, double cornerHz, double q) =>
        1 / new Complex(1 - (hz * hz / (cornerHz * cornerHz)), hz / (cornerHz * q));
}
