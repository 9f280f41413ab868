using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Cli.Vest;

/// <summary>The vest's channels by name.</summary>
internal static class Sites
{
    public static IReadOnlyList<string> Microphones { get; } = [.. Enumerable.Range(0, VestLayout.Microphones).Select(VestLayout.SiteName)];

    public static string NameOf(int channel) => channel == VestSettings.EcgChannel ? "ECG" : VestLayout.SiteName(channel);

    public static string[] NamesIn(int channelMask) =>
        [.. Enumerable.Range(0, VestSettings.Channels).Where(channel => ((channelMask >> channel) & 1) != 0).Select(NameOf)];

    /// <summary>The microphone of this name in any letter case, or null.</summary>
    public static int? Find(string name) =>
        Microphones.ToList().IndexOf(name.Trim().ToUpperInvariant()) is >= 0 and var index ? index : null;
}
