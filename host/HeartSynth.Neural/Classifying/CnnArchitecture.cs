using System.Text.Json.Serialization;
using HeartSynth.Neural.Training;

namespace HeartSynth.Neural.Classifying;

internal enum Backbone
{
    /// <summary>Three narrow residual blocks that keep the frequency axis.</summary>
    Small,
    ResNet18,
}

/// <summary>The spectrogram CNN of Abbott 4.4, at the vest's 1 kHz.</summary>
internal sealed record CnnArchitecture
{
    public const string Model = "cnn";
    public const int FragmentMs = 1500;

    public required Backbone Backbone { get; init; }

    public required int WindowMs { get; init; }

    public required int HopMs { get; init; }

    /// <summary>The sound's rows run from here to 400 Hz.</summary>
    public required int LowestHz { get; init; }

    /// <summary>
    /// Each row against its own quiet level in the recording, which cancels the sensor's colour; or all against one level.
    /// </summary>
    public required bool LevelsByRow { get; init; }

    /// <summary>Puts the ECG's spectrogram, 25 to 100 Hz, above the sound's.</summary>
    public required bool Ecg { get; init; }

    [JsonIgnore]
    public int FragmentFrames => FragmentMs / HopMs;

    /// <summary>False for numbers that no run could have written.</summary>
    [JsonIgnore]
    public bool IsSound => WindowMs is >= 16 and <= 512 && HopMs is >= 1 and <= 100 && LowestHz is >= 0 and <= 200;

    public static CnnArchitecture Of(Preset preset, bool ecg) => preset == Preset.Paper
        ? new() { Backbone = Backbone.ResNet18, WindowMs = 100, HopMs = 50, LowestHz = 45, LevelsByRow = false, Ecg = ecg }
        : new() { Backbone = Backbone.Small, WindowMs = 50, HopMs = 15, LowestHz = 45, LevelsByRow = true, Ecg = ecg };
}
