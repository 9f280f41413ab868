using System.Numerics;
using FftFlat;
using MathNet.Numerics;
using Complex = System.Numerics.Complex;

namespace HeartSynth.Signals;

/// <summary>Power over time and frequency, through a Hann window. A full-scale sine reads 1, or 0 dB, in its bin.</summary>
public sealed class Spectrogram
{
    private const double FloorPower = 1e-20;

    private readonly float[] _power;

    /// <param name="samples">Frame k is centred on sample k × hop. The first and last samples are repeated beyond the ends.</param>
    /// <param name="sampleRateHz">The rate of the samples.</param>
    /// <param name="windowSamples">Padded with zeros to a power of two.</param>
    /// <param name="hopSamples">The step from one frame to the next.</param>
    public Spectrogram(ReadOnlySpan<float> samples, int sampleRateHz, int windowSamples = 64, int hopSamples = 8)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRateHz);
        ArgumentOutOfRangeException.ThrowIfLessThan(windowSamples, 4);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(hopSamples);
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)windowSamples);
        FrameCount = (samples.Length + hopSamples - 1) / hopSamples;
        BinCount = (size / 2) + 1;
        HopSeconds = (double)hopSamples / sampleRateHz;
        BinWidthHz = (double)sampleRateHz / size;
        _power = new float[checked(FrameCount * BinCount)];

        double[] window = Window.HannPeriodic(windowSamples);
        double scale = 4 / Math.Pow(window.Sum(), 2);
        var transform = new RealFourierTransform(size);
        var buffer = new double[size + 2];
        for (int frame = 0; frame < FrameCount; frame++)
        {
            int first = (frame * hopSamples) - (windowSamples / 2);
            for (int i = 0; i < windowSamples; i++)
            {
                buffer[i] = window[i] * samples[Math.Clamp(first + i, 0, samples.Length - 1)];
            }

            buffer.AsSpan(windowSamples).Clear();
            Span<Complex> spectrum = transform.Forward(buffer);
            for (int bin = 0; bin < BinCount; bin++)
            {
                Complex value = spectrum[bin];
                _power[(frame * BinCount) + bin] = (float)(scale * ((value.Real * value.Real) + (value.Imaginary * value.Imaginary)));
            }
        }
    }

    public int FrameCount { get; }

    /// <summary>Bin k lies at k × <see cref="BinWidthHz"/>, from 0 to half the sample rate.</summary>
    public int BinCount { get; }

    public double HopSeconds { get; }

    public double BinWidthHz { get; }

    /// <summary>One frame's power in each bin.</summary>
    public ReadOnlySpan<float> Power(int frame) => _power.AsSpan(frame * BinCount, BinCount);

    /// <summary>Silence reads −200.</summary>
    public double Decibels(int frame, int bin) => 10 * Math.Log10(Math.Max(Power(frame)[bin], FloorPower));
}
