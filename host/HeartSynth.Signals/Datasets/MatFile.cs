using System.IO.Compression;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace HeartSynth.Signals;

/// <summary>Reads as much of MATLAB's level 5 format as the 2016 annotations use: nested cells of single numbers and of text.</summary>
internal sealed class MatFile(string path)
{
    private const int HeaderBytes = 128;
    private const int MaxMegabytes = 16;
    private const int MaxDepth = 8;
    private const int MatrixType = 14;
    private const int CompressedType = 15;
    private const int CellClass = 1;
    private const int TextClass = 4;

    private readonly List<object> _values = [];

    /// <summary>The first variable's doubles and strings, in the order in which they are stored.</summary>
    public static List<object> ReadCells(string path)
    {
        var file = new MatFile(path);
        ReadOnlySpan<byte> bytes = InputFile.ReadBytes(path, "an annotation file", MaxMegabytes);
        if (bytes.Length < HeaderBytes || bytes[(HeaderBytes - 4)..HeaderBytes] is not [0, 1, (byte)'I', (byte)'M'])
        {
            throw new InputException(path, "is not a little-endian MATLAB file of version 5 to 7");
        }

        bytes = bytes[HeaderBytes..];
        ReadOnlySpan<byte> variable = file.Next(ref bytes, out int type);
        if (type == CompressedType)
        {
            bytes = file.Inflate(variable);
            variable = file.Next(ref bytes, out type);
        }

        file.ReadMatrix(variable, type, depth: 0);
        return file._values;
    }

    private void ReadMatrix(ReadOnlySpan<byte> matrix, int type, int depth)
    {
        if (type != MatrixType || depth > MaxDepth || Next(ref matrix, out _) is not [var arrayClass, ..])
        {
            throw Damaged();
        }

        Next(ref matrix, out _); // Dimensions.
        Next(ref matrix, out _); // Name.
        while (arrayClass == CellClass && !matrix.IsEmpty)
        {
            ReadOnlySpan<byte> cell = Next(ref matrix, out type);
            ReadMatrix(cell, type, depth + 1);
        }

        if (arrayClass != CellClass)
        {
            ReadOnlySpan<byte> data = Next(ref matrix, out type);
            _values.Add(arrayClass == TextClass
                ? (type is 4 or 17 ? Encoding.Unicode : Encoding.UTF8).GetString(data)
                : Number(data, type));
        }
    }

    /// <summary>MATLAB stores a double in the smallest type that holds it.</summary>
    private double Number(ReadOnlySpan<byte> data, int type) => (type, data.Length) switch
    {
        (1, 1) => (sbyte)data[0],
        (2, 1) => data[0],
        (3, 2) => ReadInt16LittleEndian(data),
        (4, 2) => ReadUInt16LittleEndian(data),
        (5, 4) => ReadInt32LittleEndian(data),
        (6, 4) => ReadUInt32LittleEndian(data),
        (7, 4) => ReadSingleLittleEndian(data),
        (9, 8) => ReadDoubleLittleEndian(data),
        (12 or 13, 8) => ReadInt64LittleEndian(data),
        _ => throw Damaged(),
    };

    /// <summary>
    /// Takes one element off the front. Up to four bytes share eight with their tag; more are padded to a multiple of eight.
    /// </summary>
    private ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest, out int type)
    {
        if (rest.Length < 8)
        {
            throw Damaged();
        }

        type = ReadUInt16LittleEndian(rest);
        (int start, long size) =
            ReadUInt16LittleEndian(rest[2..]) is > 0 and var small ? (4, small) : (8, (long)ReadUInt32LittleEndian(rest[4..]));
        ReadOnlySpan<byte> data = start + size <= rest.Length ? rest.Slice(start, (int)size) : throw Damaged();
        rest = rest[Math.Min((start + data.Length + 7) / 8 * 8, rest.Length)..];
        return data;
    }

    private byte[] Inflate(ReadOnlySpan<byte> compressed)
    {
        try
        {
            using var reader = new BinaryReader(new ZLibStream(new MemoryStream(compressed.ToArray()), CompressionMode.Decompress));
            byte[] tag = reader.ReadBytes(8);
            return tag.Length == 8 && ReadUInt32LittleEndian(tag.AsSpan(4)) is <= MaxMegabytes << 20 and var size
                ? [.. tag, .. reader.ReadBytes((int)size)]
                : throw Damaged();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() => new(path, "is damaged, or holds something other than cells of numbers and text");
}
