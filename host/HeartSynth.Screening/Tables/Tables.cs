using HeartSynth.Core;
using HeartSynth.Signals;

namespace HeartSynth.Screening;

/// <summary>Finds tables: the shipped ones by name, and any other by its path.</summary>
public static class Tables
{
    public const string DefaultName = "murmur";

    public const string Extension = ".hst";

    public static IReadOnlyList<string> ShippedNames { get; } = [DefaultName, "abnormal"];

    /// <exception cref="InputException">There is no such table, or it cannot be used.</exception>
    public static Table Load(string nameOrPath)
    {
        try
        {
            return TableReader.Read(ShippedNames.Contains(nameOrPath) ? Shipped(nameOrPath) : FromFile(nameOrPath));
        }
        catch (TableException error)
        {
            throw new InputException(nameOrPath, error.Message, error);
        }
    }

    /// <summary>Writes the file whole or not at all.</summary>
    public static void Save(string path, Table table) => AtomicFile.Write(path, stream => stream.Write(table.Bytes));

    private static byte[] FromFile(string path) => Path.Exists(path)
        ? InputFile.ReadBytes(path, "a table", maxMegabytes: 1)
        : throw new InputException(path, $"is neither a file nor a shipped table ({string.Join(", ", ShippedNames)})");

    private static byte[] Shipped(string name)
    {
        using Stream stream = typeof(Tables).Assembly.GetManifestResourceStream(name + Extension)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
