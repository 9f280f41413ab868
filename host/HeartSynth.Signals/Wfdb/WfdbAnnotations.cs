using System.Globalization;
using System.Runtime.InteropServices;

namespace HeartSynth.Signals;

/// <summary>One mark in a WFDB annotation file.</summary>
/// <param name="Seconds">From the start of the record.</param>
/// <param name="Code">The MIT code: 1 is a normal beat, 5 a premature ventricular one, 28 a change of rhythm.</param>
/// <param name="Text">Such as "(AFIB" on a change of rhythm; usually empty.</param>
public sealed record WfdbAnnotation(double Seconds, int Code, string Text)
{
    /// <summary>Whether it marks a QRS complex, and not a rhythm, a wave, noise or a comment.</summary>
    public bool IsBeat => Code is (>= 1 and <= 13) or 25 or 30 or 34 or 35 or 38 or 41;
}

/// <summary>Reads annotation files in the MIT format, such as .atr.</summary>
public static class WfdbAnnotations
{
    private const int Comment = 22;
    private const int Jump = 59;
    private const int Text = 63;
    private const string ResolutionPrefix = "## time resolution:";

    /// <summary>Times are counted at the rate in the record's header, which lies beside the file, unless the file gives its own.</summary>
    public static IReadOnlyList<WfdbAnnotation> Read(string path)
    {
        List<(long Time, int Code, string Text)> marks = ReadMarks(path);
        double rateHz = marks is [(0, Comment, var text), ..] && text.StartsWith(ResolutionPrefix, StringComparison.Ordinal)
            && double.TryParse(text.AsSpan(ResolutionPrefix.Length), NumberStyles.Float, CultureInfo.InvariantCulture, out double own)
            && own >= 1
            ? own
            : WfdbHeader.Read(FilePaths.Beside(path, Path.GetFileNameWithoutExtension(path) + WfdbHeader.Extension)).FrameRateHz;
        return [.. marks.Where(mark => mark.Code != 0 && !(mark is (0, Comment, ['#', '#', ..])))
            .Select(mark => new WfdbAnnotation(mark.Time / rateHz, mark.Code, mark.Text))];
    }

    /// <summary>The time of every beat.</summary>
    public static double[] ReadBeatSeconds(string path) => [.. Read(path).Where(mark => mark.IsBeat).Select(mark => mark.Seconds)];

    private static List<(long Time, int Code, string Text)> ReadMarks(string path)
    {
        ReadOnlySpan<ushort> words =
            MemoryMarshal.Cast<byte, ushort>(InputFile.ReadBytes(path, "an annotation file", maxMegabytes: 8).AsSpan());
        var marks = new List<(long Time, int Code, string Text)>();
        long time = 0;
        while (words is [not 0, ..])
        {
            (int code, int value) = (words[0] >> 10, words[0] & 0x3FF);
            int extraWords = code switch { Jump => 2, Text => (value + 1) / 2, _ => 0 };
            if (extraWords >= words.Length)
            {
                throw CutShort();
            }

            if (code == Jump)
            {
                time += (words[1] << 16) | words[2];
            }
            else if (code == Text && marks.Count > 0)
            {
                marks[^1] = marks[^1] with { Text = InputFile.Decode(MemoryMarshal.AsBytes(words[1..])[..value].TrimEnd((byte)0)) };
            }
            else if (code < Jump)
            {
                time += value;
                marks.Add((time, code, ""));
            }

            words = words[(1 + extraWords)..];
        }

        return words.IsEmpty ? throw CutShort() : marks;

        InputException CutShort() => new(path, "is cut short, or is not a WFDB annotation file: it lacks the end mark");
    }
}
