using System.Text;

namespace HeartSynth.Signals;

/// <summary>Recognises sound files that cannot be read, so that the message can say what they are and what to do.</summary>
internal static class ForeignFormats
{
    public const int SignatureBytes = 16;

    private static readonly string[] Extensions =
    [
        ".mp3", ".mp2", ".m4a", ".mp4", ".mov", ".3gp", ".3ga", ".aac",
        ".ogg", ".oga", ".opus", ".flac", ".amr", ".awb", ".wma", ".webm", ".mka",
        ".aif", ".aiff", ".aifc", ".caf", ".au", ".w64", ".wv", ".ape",
    ];

    private static readonly (int Offset, string Signature, string Name)[] Signatures =
    [
        (0, "ID3", "MP3"), (0, "fLaC", "FLAC"), (0, "OggS", "Ogg"), (0, "#!AMR", "AMR"), (4, "ftyp3g", "3GP"), (4, "ftyp", "M4A or MP4"),
        (8, "AIF", "AIFF"), (0, "caff", "CAF"), (0, ".snd", "AU"),
        (0, "\x1A\x45\xDF\xA3", "WebM or Matroska"), (0, "\x30\x26\xB2\x75", "WMA"),
        (0, "RIFX", "big-endian WAV"), (0, "riff", "Wave64"), (0, "wvpk", "WavPack"), (0, "MAC ", "APE"), (8, "AVI ", "AVI"),
    ];

    /// <summary>The format that the extension names, if it is one of these.</summary>
    public static string? ByName(string path) =>
        FilePaths.HasExtension(path, Extensions) ? Path.GetExtension(path)[1..].ToUpperInvariant() : null;

    /// <summary>The format that the first bytes show, if it is one of these.</summary>
    public static string? ByContent(ReadOnlySpan<byte> start)
    {
        string text = Encoding.Latin1.GetString(start);
        foreach ((int offset, string signature, string name) in Signatures)
        {
            if (text.Length > offset && text.AsSpan(offset).StartsWith(signature))
            {
                return name;
            }
        }

        // Bare MPEG frames: eleven or twelve set bits, then the layer.
        return start is not [0xFF, var second, ..] ? null : (second & 0xF6) == 0xF0 ? "AAC" : (second & 0xE6) == 0xE2 ? "MP3" : null;
    }

    public static InputException Refuse(string path, string format)
    {
        string file = Path.GetFileName(path);
        string converted = Path.GetFileNameWithoutExtension(path) + (FilePaths.HasExtension(path, ".wav") ? "-pcm.wav" : ".wav");
        return new InputException(
            path, $"is {format} audio, which cannot be read; convert it to WAV first: ffmpeg -i \"{file}\" \"{converted}\"");
    }
}
