using HeartSynth.Core.Link;

namespace HeartSynth.Device.Virtual;

/// <summary>Whoever wears the vest, and how well its sensors touch them.</summary>
internal sealed class VirtualChest(VirtualClock clock, VestFaults faults, Lazy<ChestSignal> signal)
{
    // From the ADC's set-up to the first sample that is kept, with room for drift.
    private const int LeadInMs = 40;

    // What a microphone off the skin still picks up.
    private const double HumVolts = 20e-6;
    private const double HumHz = 50;

    private double _startSeconds;
    private int _takes;

    /// <summary>Made on first use, since most requests need no patient.</summary>
    public Lazy<ChestSignal> Signal { get; set; } = signal;

    /// <summary>The longest capture that a recording can fill.</summary>
    public static int LongestCaptureMs(ChestSignal signal) => Math.Max(1, (int)(signal.Seconds * 1000) - LeadInMs);

    public void BeginTake()
    {
        _startSeconds = clock.Nanoseconds / 1e9;
        _takes++;
    }

    public double VoltsAt(int channel, double seconds)
    {
        // A lead that is off saturates its amplifier, and the high-pass after that leaves a flat line.
        if (channel == VestSettings.EcgChannel ? faults.EcgLeadOff : ((faults.LooseMicrophones >> channel) & 1) != 0)
        {
            return channel == VestSettings.EcgChannel ? 0 : HumVolts * Math.Sin(2 * Math.PI * HumHz * seconds);
        }

        ChestSignal playing = Signal.Value;
        return playing.VoltsAt(channel, seconds - _startSeconds + (playing.IsLive ? 0.3 * (_takes % 5) : 0));
    }
}
