namespace HeartSynth.Device;

/// <summary>What went wrong, for a caller that words its own messages.</summary>
public enum VestFault
{
    PortMissing,
    PortBusy,
    PortForbidden,

    /// <summary>The port opened, and no vest answered.</summary>
    NoAnswer,

    /// <summary>The vest had been answering, and stopped.</summary>
    Disconnected,
    NoisyLink,

    /// <summary>The vest lost power in the middle of a request.</summary>
    Restarted,

    /// <summary>The firmware and this program do not understand each other.</summary>
    Incompatible,
    LowBattery,
    AdcFailed,
    FlashFailed,
    BadSettings,
    BadTable,
    NoPreviousTable,
    NoCapture,
    NoSites,

    /// <summary>Anything else; the message has the cause.</summary>
    Other,
}

/// <summary>Any failure of a vest or of the way to it. The message is one line, and says what to do.</summary>
public sealed class VestException(VestFault fault, string message, Exception? inner = null) : Exception(message, inner)
{
    public VestFault Fault { get; } = fault;
}
