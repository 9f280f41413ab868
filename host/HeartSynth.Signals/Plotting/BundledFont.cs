using System.Runtime.Loader;
using ScottPlot;
using SkiaSharp;

namespace HeartSynth.Signals;

/// <summary>
/// Gives ScottPlot the Inter typeface (SIL Open Font License), whatever font it asks for. A bare Linux has no fonts, and there
/// Skia would draw plots without a word on them.
/// </summary>
internal sealed class BundledFont : IFontResolver
{
    public const string Name = "Inter";

    private readonly Dictionary<string, byte[]> _files = ReadFiles();

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
        CreateTypeface(fontName, weight >= FontWeight.SemiBold, italic: false);

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic)
    {
        using var data = SKData.CreateCopy(_files[bold ? "/Assets/Inter-SemiBold.ttf" : "/Assets/Inter-Regular.ttf"]);
        return SKTypeface.FromData(data);
    }

    /// <summary>The font package is an assembly with one resource: an index of names, offsets and sizes, and then the files.</summary>
    private static Dictionary<string, byte[]> ReadFiles()
    {
        using Stream package = typeof(BundledFont).Assembly.GetManifestResourceStream(Name)!;
        using var reader = new BinaryReader(
            new AssemblyLoadContext(Name).LoadFromStream(package).GetManifestResourceStream("!AvaloniaResources")!);
        int filesStart = sizeof(int) + reader.ReadInt32();
        _ = reader.ReadInt32(); // The index's version, which is pinned with the package's.
        (string Name, int Offset, int Size)[] index =
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadString(), reader.ReadInt32(), reader.ReadInt32()))];
        return index.ToDictionary(entry => entry.Name, entry =>
        {
            reader.BaseStream.Position = filesStart + entry.Offset;
            return reader.ReadBytes(entry.Size);
        });
    }
}
