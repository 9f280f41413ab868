using System.Buffers.Binary;
using System.Text;

namespace HeartSynth.Hardware.Tests.Flashing;

/// <summary>Deployment images that begin with the real mscorlib.pe, so that the header's layout is not only our own word.</summary>
internal static class Images
{
    private static readonly byte[] CoreLibrary = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "device", "mscorlib.pe"));

    public static byte[] Vest => Of("HeartSynth.Core", "HeartSynth.Firmware", "HeartSynth.Esp32");

    public static byte[] Of(params string[] assemblies) => [.. CoreLibrary, .. assemblies.SelectMany(Renamed)];

    /// <summary>mscorlib with the start of its string table overwritten by a name, and its header pointed at that.</summary>
    private static byte[] Renamed(string name)
    {
        byte[] assembly = [.. CoreLibrary];
        const int Tables = 40, StringTable = 11;
        int strings = BinaryPrimitives.ReadInt32LittleEndian(assembly.AsSpan(Tables + (4 * StringTable)));
        Encoding.ASCII.GetBytes($"\0{name}\0").CopyTo(assembly, strings);
        BinaryPrimitives.WriteUInt16LittleEndian(assembly.AsSpan(Tables - 4), 1);
        return assembly;
    }
}
