using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core.Tests.Envelopes;

public class WaveletEnvelopeTests
{
    [Theory]
    [InlineData(40)]
    [InlineData(60)]
    [InlineData(80)]
    public void The_taps_are_the_inverse_transform_of_Meyers_band(int centreHz)
    {
        int[] taps = EmpiricalWavelet.Taps(centreHz);
        for (int tap = 1; tap <= EmpiricalWavelet.HalfTaps; tap++)
        {
            double exact = Enumerable.Range(0, 1250).Average(i => Meyer(i / 10.0, centreHz) * Math.Cos(2 * Math.PI * tap * i / 2500));
            Assert.InRange((taps[tap] / 1024.0) - exact, -0.006, 0.006);
        }

        Assert.Equal(0, Gain(0), 1e-12);
        Assert.InRange(Gain(centreHz), 0.9, 1.1);
        Assert.InRange(20 * Math.Log10(Math.Abs(Gain(centreHz > 50 ? 15 : 100))), -200, -20);

        double Gain(int hz) => taps.Select((tap, k) => (k == 0 ? 1 : 2) * tap * Math.Cos(2 * Math.PI * k * hz / 250)).Sum() / 1024;
    }

    [Theory]
    [InlineData(41, 40)]
    [InlineData(58, 60)]
    [InlineData(79, 80)]
    public void The_band_follows_the_recordings_own_spectrum_and_not_one_knock(double hz, int centreHz)
    {
        int[] sounds = Waves.Of(10_000, n =>
            1e5 * Math.Sin(2 * Math.PI * hz * n / 1000) * Math.Exp(-Math.Pow(((n % 400) - 200) / 30.0, 2)));
        int[] knock = Waves.Of(10_000, n => n is > 5000 and < 5100 ? 8e6 * Math.Sin(2 * Math.PI * 50 * n / 1000) : 0);
        Assert.Equal(centreHz, EmpiricalWavelet.CentreHz(new BandEnvelopes(Waves.Sum(sounds, knock), 500)));
    }

    [Fact]
    public void The_band_is_the_convolution_even_at_full_scale()
    {
        int[] x = Waves.Noise(1000, 1, amplitude: 2 * Capture.FullScale), taps = EmpiricalWavelet.Taps(50);
        double[] exact =
        [
            .. Enumerable.Range(10, 980).Where(n => n % 5 is 1 or 2 or 3)
                .Select(n => Math.Abs(Enumerable.Range(-10, 21).Sum(k => taps[Math.Abs(k)] / 1024.0 * x[n + k]))),
        ];
        Assert.InRange(Waves.SnrDb(exact, EmpiricalWavelet.Magnitudes(x, taps)[6..^6]), 120, 200);
    }

    [Fact]
    public void The_envelope_is_Shannons_energy()
    {
        int[] magnitudes = EmpiricalWavelet.Magnitudes(
            new BandEnvelopes(Patients.CaptureOf(Patients.Healthy).Microphones[0], 750).Low, EmpiricalWavelet.Taps(50));
        double peak = magnitudes.Max();
        double[] energies =
            [.. magnitudes.Chunk(3).Select(frame => frame.Sum(m => m == 0 ? 0 : -Math.Pow(m / peak, 2) * Math.Log2(m / peak)))];

        // The scale is 2^24 for the square, and 16 for the logarithm.
        double[] errors =
            [.. energies.Zip(ShannonEnvelope.Of(magnitudes), (energy, level) => Math.Abs((8 * (Math.Log2(energy) + 28)) - level))];
        Assert.InRange(errors.Average(), 0, 0.8);
        Assert.InRange(errors.Max(), 0, 4);
    }

    /// <summary>Gilles (2013), with gamma a quarter.</summary>
    private static double Meyer(double hz, int centreHz)
    {
        return Math.Min(Math.Sin(Phase(centreHz - 20)), Math.Cos(Phase(centreHz + 20)));

        double Phase(double edgeHz)
        {
            double x = Math.Clamp((hz - (0.75 * edgeHz)) / (0.5 * edgeHz), 0, 1);
            return Math.PI / 2 * Math.Pow(x, 4) * (35 - (84 * x) + (70 * x * x) - (20 * x * x * x));
        }
    }
}
