using HeartSynth.Signals;

namespace HeartSynth.Separation.Guided;

/// <summary>The time-frequency grid of the guided and the blind strategy: 64 ms, about half a heart sound, every 16 ms.</summary>
internal static class Frames
{
    public const int WindowSamples = 128;
    public const int HopSamples = 32;
    public const float BinWidthHz = (float)HeartEstimator.RateHz / WindowSamples;

    public static ShortTimeSpectrum Of(ReadOnlySpan<float> sound) => new(sound, WindowSamples, HopSamples);
}
