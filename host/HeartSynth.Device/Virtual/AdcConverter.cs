using HeartSynth.Core;

namespace HeartSynth.Device.Virtual;

/// <summary>The voltage at an ADC input at a time by the processor's clock.</summary>
internal delegate double AnalogInput(int channel, double seconds);

/// <summary>The analogue half of the ADS131M08: multiplexer, gain, decimation filter, noise and saturation.</summary>
internal sealed class AdcConverter(int seed)
{
    private const double FullScaleVolts = 1.2;
    private const double SincStepSeconds = 1 / 4000.0;

    // At 2 kSPS. The data sheet gives the two figures at gains 1 and 32; the others are drawn between them.
    private static readonly double[] NoiseMicrovoltsByGainCode = [4.25, 3.6, 3.2, 1.6, 1.2, 1.0, 1.0, 1.0];

    private readonly Random _random = new(seed);

    public AnalogInput Input { get; set; } = (_, _) => 0;

    public int Convert(int channel, int multiplexer, int gainCode, int oversampling, double seconds)
    {
        double gain = 1 << gainCode;
        double volts = multiplexer switch
        {
            0 => Filter(channel, oversampling, seconds),
            1 => 0,
            2 => FullScaleVolts * 2 / 15 / gain,
            _ => -FullScaleVolts * 2 / 15 / gain,
        };

        // Three uniform draws have unit variance, and are bell-shaped enough.
        double noise = 2 * (_random.NextDouble() + _random.NextDouble() + _random.NextDouble() - 1.5);
        volts += noise * NoiseMicrovoltsByGainCode[gainCode] * 1e-6 * Math.Sqrt(2048.0 / oversampling);
        return (int)Math.Clamp(Math.Round(volts * gain / FullScaleVolts * Capture.FullScale), -Capture.FullScale, Capture.FullScale - 1);
    }

    /// <summary>A sinc³ stage to 4 kSPS, whose impulse response at that spacing is (1, 6, 1) / 8, then the mean of its outputs.</summary>
    private double Filter(int channel, int oversampling, double seconds)
    {
        int outputs = Math.Max(1, oversampling / 1024);
        double sum = 0;
        for (int tap = 0; tap < outputs + 2; tap++)
        {
            int weight = (tap < outputs ? 1 : 0) + (tap >= 1 && tap <= outputs ? 6 : 0) + (tap >= 2 ? 1 : 0);
            sum += weight * Input(channel, seconds - ((tap + 0.5) * SincStepSeconds));
        }

        return sum / (8 * outputs);
    }
}
