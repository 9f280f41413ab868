using HeartSynth.Signals;

namespace HeartSynth.Separation;

/// <summary>
/// Two recordings with the input's rate, scale and channels, whose sum is the input. An ECG stays whole with the heart.
/// </summary>
/// <param name="Heart">S1, S2 and whatever else comes back with each beat, such as a murmur.</param>
/// <param name="Lung">All the rest: breath, but also noise.</param>
/// <param name="Summary">How it went.</param>
public sealed record SeparatedRecording(Recording Heart, Recording Lung, SeparationSummary Summary);

/// <param name="Seconds">The recording's length.</param>
/// <param name="BlindSeconds">How much of it was separated with no beat known, by pitch and brevity alone.</param>
/// <param name="HeartShare">The heart's part of the two outputs' energy, over all microphones; NaN for silence.</param>
public sealed record SeparationSummary(double Seconds, double BlindSeconds, double HeartShare)
{
    /// <summary>The ends of a recording often hold a part of a beat that nobody marked.</summary>
    private const double NegligibleShare = 0.1;

    /// <summary>A sentence for the listener when beats were unknown for more than a tenth of the time; otherwise null.</summary>
    public string? Caveat => BlindSeconds <= NegligibleShare * Seconds ? null : FormattableString.Invariant(
        $"no beat is known for {BlindSeconds:0.0} of {Seconds:0.0} s; there the separation is rough, and a murmur may go with the lung");
}
