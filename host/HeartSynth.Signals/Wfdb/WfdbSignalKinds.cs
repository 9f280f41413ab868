using System.Text.RegularExpressions;

namespace HeartSynth.Signals;

/// <summary>Tells a WFDB record's signals apart by their descriptions.</summary>
internal static partial class WfdbSignalKinds
{
    /// <summary>Null for a signal that is neither sound nor ECG.</summary>
    public static ChannelKind? Of(WfdbSignal signal, int rateHz) =>
        Named(signal.Description) is { } kind ? kind
        : Other().IsMatch(signal.Description) || signal.Units is "mmHg" or "%" or "bpm" or "degC" ? null
        : rateHz >= RecordingLimits.MinSoundRateHz ? ChannelKind.Sound
        : ChannelKind.Ecg;

    /// <summary>The kind that the description itself names, if any.</summary>
    public static ChannelKind? Named(string description) =>
        Sound().IsMatch(description) ? ChannelKind.Sound : Ecg().IsMatch(description) ? ChannelKind.Ecg : null;

    [GeneratedRegex(@"PCG|phono|sound|steth|audio|\bmic", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Sound();

    // Limb, augmented, chest, modified and Frank leads. "AV" alone is the aortic site.
    [GeneratedRegex(
        @"E[CK]G|\blead|^(ML)?(I|II|III)$|^aV[RLF]$|^(MCL|MV|CM|CC|CS|ML|D)[1-6]$|^V[1-9XYZ]?R?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ecg();

    [GeneratedRegex(
        @"resp|pleth|noise|temp|marker|^(AUX|ACC|PPG|SCG|EEG|EMG|EOG|EDA|SpO2|SaO2|CO2|ABP|ART|BP|CVP|PAP|HR)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Other();
}
