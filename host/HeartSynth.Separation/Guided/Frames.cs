using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>The time-frequency grid of the guided and the blind strategy: 64 ms, about half a heart sound, every 16 ms.</summary>
internal static class Frames
{
    public const int WindowSamples = 128;
    public const int HopSamples = 32;
    public const float BinWidthHz = (float)HeartEstimator.RateHz / WindowSamples;

    public static ShortTimeSpectrum Of(ReadOnlySpan<float> sound) => new(sound, WindowSamples, HopSamples);

    /// <summary>A bin's gain in a band whose edges fall by 24 dB an octave.</summary>
    public static float Band(int bin, float lowHz, float highHz) =>
        1 / (1 + MathF.Pow(lowHz / (bin * BinWidthHz), 4)) / (1 + MathF.Pow(bin * BinWidthHz / highHz, 4));
}
