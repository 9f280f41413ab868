using HeartSynth.Firmware.Boards;

namespace HeartSynth.Device.Virtual;

/// <summary>Flash that lasts as long as the process. Like a real one, it shares no array with its user.</summary>
internal sealed class MemoryFlash : IFlash
{
    public Dictionary<string, byte[]> Files { get; init; } = [];

    public byte[]? Read(string name) => Files.GetValueOrDefault(name)?.ToArray();

    public void Write(string name, byte[] bytes) => Files[name] = [.. bytes];

    public void Delete(string name) => Files.Remove(name);
}
