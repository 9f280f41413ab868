using HeartSynth.Clinic.Intake;
using HeartSynth.Signals;

namespace HeartSynth.Clinic.Review;

/// <summary>One site as a sound that a browser can play.</summary>
internal static class Playback
{
    /// <summary>Heart sounds lie mostly below 150 Hz, and a laptop's speakers give next to nothing below 300 Hz.</summary>
    public const int SpeakerShiftHz = 300;

    public const int RateHz = 4000;

    // Browsers refuse lower rates.
    private const int OutputRateHz = 8000;

    /// <param name="samples">At <see cref="RateHz"/>.</param>
    /// <param name="forSpeakers">Raises the pitch. For headphones it stays true.</param>
    public static byte[] Wav(float[] samples, bool forSpeakers)
    {
        float[] sound = Filters.Shift(samples, RateHz, forSpeakers ? SpeakerShiftHz : 0);
        float gain = 0.7f / Filters.Peak(sound);

        // A knock on the sensor is rounded off instead of setting the volume.
        float[] loud = [.. Resampler.Resample(sound, RateHz, OutputRateHz).Select(sample => Limit(gain * sample))];
        return WavBytes.Write(new Recording(OutputRateHz, [new Channel("sound", ChannelKind.Sound, loud)]), WavEncoding.Pcm16);
    }

    /// <summary>Linear up to 0.7, because distortion would sound like a murmur.</summary>
    private static float Limit(float sample) =>
        Math.Abs(sample) <= 0.7f ? sample : MathF.CopySign(0.7f + (0.28f * MathF.Tanh((Math.Abs(sample) - 0.7f) / 0.28f)), sample);
}
