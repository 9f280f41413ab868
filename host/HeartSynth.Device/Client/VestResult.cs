using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Device;

/// <summary>A screening that a vest made.</summary>
public sealed class VestResult(LogEntry entry)
{
    public LogEntry Entry { get; } = entry;

    /// <summary>The same however and whenever this result is fetched, and no other's: store by it. Safe as a file name.</summary>
    public string Id => $"{VestId}-{Entry.Number:D5}-{Entry.Tag:x8}";

    /// <inheritdoc cref="VestInfo.Id"/>
    public string VestId => $"{Entry.VestId:x8}";

    /// <summary>False if the vest's flash would not take it, so that this is the only copy.</summary>
    public bool IsLogged => Entry.Number != LogEntry.NotLogged;

    /// <summary>When the recording began; null if no host had set the vest's clock since it was switched on.</summary>
    public DateTimeOffset? Time =>
        Entry.Time == 0 ? null : DateTimeOffset.FromUnixTimeSeconds((long)Protocol.EpochUnixSeconds + Entry.Time);

    /// <summary>Whether another analysis of the capture agrees in every field that the vest keeps.</summary>
    public bool Matches(ScreeningResult other) => Bytes(Entry.Result).SequenceEqual(Bytes(other));

    private static byte[] Bytes(ScreeningResult result) => new LogEntry(result, new FrameCounts()).WriteTo(new ByteWriter()).ToArray();
}
