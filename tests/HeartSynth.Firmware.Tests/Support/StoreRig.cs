using HeartSynth.Core;
using HeartSynth.Core.Link;
using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Boards;
using HeartSynth.Firmware.Storage;

namespace HeartSynth.Firmware.Tests;

/// <summary>The firmware's storage on a virtual flash, with no more of the vest.</summary>
internal sealed class StoreRig
{
    public StoreRig(Dictionary<string, byte[]> files = null)
    {
        Files = files is null ? [] : new(files);
        Flash = new VirtualFlash(Faults, new MemoryFlash { Files = Files });
    }

    public Dictionary<string, byte[]> Files { get; }

    public VestFaults Faults { get; } = new();

    public VirtualFlash Flash { get; }

    public static LogEntry Entry(int tag) => new(new ScreeningResult(7) { Score = tag % 1000 }, new FrameCounts()) { Tag = tag };

    /// <summary>Each result's tag is its number.</summary>
    public static void Append(VestStore store, int first, int last)
    {
        for (int number = first; number <= last; number++)
        {
            store.Log.TryAppend(Entry(number));
        }
    }

    public static int[] WaitingTags(VestStore store)
    {
        var reader = new ByteReader(store.Log.WriteAfter(0, int.MaxValue, new ByteWriter()).ToArray());
        var tags = new List<int>();
        while (reader.Remaining > 0)
        {
            tags.Add(LogEntry.Read(new ByteReader(reader.ReadBlock())).Tag);
        }

        return [.. tags];
    }

    /// <summary>All that a user could notice.</summary>
    public static string Describe(VestStore store) => string.Join(" | ",
        store.VestId,
        Convert.ToHexString(store.Settings.Current.WriteTo(new ByteWriter()).ToArray()),
        TableIds.Of(store.Tables.Current),
        store.Tables.CurrentIsBuiltIn,
        store.Tables.Previous is { } previous ? TableIds.Of(previous) : "none",
        store.Log.Waiting,
        store.Log.Dropped,
        string.Join(',', WaitingTags(store)),
        store.Damage);

    public VestStore Boot(IFlash flash = null)
    {
        Flash.PowerUp();
        return new VestStore(new Board("test", null, null, flash ?? Flash, null, null, new VirtualPanel(Faults)));
    }

    public void Rot(params string[] names) =>
        Array.ForEach(names, name => Files[name] = [.. Files[name][..^6], (byte)~Files[name][^6], .. Files[name][^5..]]);
}
