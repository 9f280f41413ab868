using System.Numerics.Tensors;

namespace HeartSynth.Signals;

/// <summary>Resampling and float files can pass full scale, which an integer format would clip.</summary>
public static class Headroom
{
    /// <summary>Divides the recording, in place, by the least power of two that brings it within ±1. Calibrations follow.</summary>
    /// <returns>The recording to use from now on, and the divisor, which is 1 if nothing changed.</returns>
    public static (Recording Recording, float Divisor) Fit(Recording recording)
    {
        float peak = recording.SampleCount == 0 ? 0 : recording.Channels.Max(channel => Extremes.Of(channel.Samples).Peak);
        if (!(peak > 1))
        {
            return (recording, 1);
        }

        float divisor = (float)Math.Pow(2, Math.Ceiling(Math.Log2(peak)));
        return (recording.WithChannels(recording.SampleRateHz, [.. recording.Channels.Select(Divide)]), divisor);

        Channel Divide(Channel channel)
        {
            TensorPrimitives.Divide(channel.Samples, divisor, channel.Samples);
            return new Channel(channel.Name, channel.Kind, channel.Samples)
            {
                Calibration = channel.Calibration is { } calibration
                    ? calibration with { FullScale = calibration.FullScale * divisor }
                    : null,
                ClippedShare = channel.ClippedShare,
                MissingSamples = channel.MissingSamples,
            };
        }
    }
}
