namespace HeartSynth.Signals;

public sealed record ReadOptions
{
    /// <summary>The only channel that is an ECG, counted from 1, or 0 for none. Null goes by the file.</summary>
    public int? EcgChannel { get; init; }

    /// <summary>Resamples while reading, so that the file is never held at its own rate. Null keeps that rate.</summary>
    public int? ResampleToHz { get; init; }

    /// <summary>Keeps both channels of a stereo file even when they hold one sound.</summary>
    public bool KeepTwinChannels { get; init; }
}
