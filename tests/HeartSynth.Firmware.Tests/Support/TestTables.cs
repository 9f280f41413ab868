using System.Buffers.Binary;
using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Tests;

/// <summary>Tables made by editing the built-in one.</summary>
internal static class TestTables
{
    public const int FormatAt = 4, SchemaAt = 6, NameAt = 14;

    public static Table BuiltIn { get; } = TableReader.Read(BuiltInTable.Bytes());

    /// <summary>A good table that differs in the first letter of its name.</summary>
    public static byte[] Named(char initial) => Edited(bytes => bytes[NameAt] = (byte)initial);

    public static string IdOf(byte[] table) => TableIds.Of(TableReader.Read(table));

    /// <summary>With its CRC made right again.</summary>
    public static byte[] Edited(Action<byte[]> edit)
    {
        byte[] bytes = [.. BuiltIn.Bytes];
        edit(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(^4), Crc32.Append(0, bytes, 0, bytes.Length - 4));
        return bytes;
    }
}
