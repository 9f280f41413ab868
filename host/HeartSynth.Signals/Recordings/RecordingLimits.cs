namespace HeartSynth.Signals;

/// <summary>What <see cref="RecordingReader"/> accepts. A file is checked against these before any sample is read.</summary>
public static class RecordingLimits
{
    public const int MaxSeconds = 3600;
    public const int MaxChannels = 16;
    public const int MaxRateHz = 192_000;
    public const int MinSoundRateHz = 1000;
    public const int MinEcgRateHz = 100;

    /// <summary>Samples held in memory, over all channels and after any resampling: 1 GiB of them.</summary>
    public const int MaxSamples = 1 << 28;

    internal static void CheckLayout(string path, long channelCount, double rateHz)
    {
        if (channelCount is < 1 or > MaxChannels)
        {
            throw new InputException(path, $"has {channelCount} channels; 1 to {MaxChannels} can be read");
        }

        if (!(rateHz is >= 1 and <= MaxRateHz))
        {
            throw new InputException(
                path, FormattableString.Invariant($"has a sample rate of {rateHz} Hz; {MinSoundRateHz} to {MaxRateHz} Hz can be read"));
        }
    }

    internal static void CheckLength(string path, long frameCount, int frameRateHz)
    {
        if (frameCount <= 0)
        {
            throw new InputException(path, "holds no samples");
        }

        if (frameCount > (long)MaxSeconds * frameRateHz)
        {
            throw new InputException(
                path, $"is {Math.Ceiling(frameCount / 60.0 / frameRateHz):0} minutes long; the limit is one hour, so split it");
        }
    }

    internal static void CheckRate(string path, ChannelKind kind, int rateHz)
    {
        (int least, string what) = kind == ChannelKind.Sound ? (MinSoundRateHz, "heart sounds need") : (MinEcgRateHz, "an ECG needs");
        if (rateHz < least)
        {
            throw new InputException(path, $"has a sample rate of {rateHz} Hz; {what} at least {least} Hz");
        }
    }
}
