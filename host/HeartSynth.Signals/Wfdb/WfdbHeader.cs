using System.Globalization;

namespace HeartSynth.Signals;

/// <summary>A WFDB record's .hea file. The base time and date are not needed, so however they are written does no harm.</summary>
/// <param name="Path">The file.</param>
/// <param name="FrameRateHz">As written: it need not be whole.</param>
/// <param name="FrameCount">Zero when unknown.</param>
/// <param name="Signals">One for each signal line.</param>
/// <param name="Comments">Without their '#'.</param>
internal sealed record WfdbHeader(
    string Path, double FrameRateHz, long FrameCount, IReadOnlyList<WfdbSignal> Signals, IReadOnlyList<string> Comments)
{
    public const string Extension = ".hea";
    private const double DefaultRateHz = 250;

    public IEnumerable<string> SignalPaths => Signals.Select(signal => signal.FileName).Distinct().Select(PathOf);

    /// <summary>The header that a path stands for: itself, that of a .dat file, or that of a record's bare name. Otherwise null.</summary>
    public static string? Locate(string path) =>
        FilePaths.HasExtension(path, Extension) ? path
        : FilePaths.HasExtension(path, ".dat") ? FilePaths.Find(System.IO.Path.ChangeExtension(path, Extension))
        : File.Exists(path) ? null
        : FilePaths.Find(path + Extension);

    public static WfdbHeader Read(string path)
    {
        string[] all = [.. InputFile.ReadText(path, "a WFDB header", maxMegabytes: 1).Split('\n').Select(line => line.TrimStart())];
        string[] lines = [.. all.Where(line => line is not ("" or ['#', ..]))];
        string[] fields = lines.FirstOrDefault()?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        double rateHz = DefaultRateHz;
        long frameCount = 0;
        if (fields.Length < 2
            || !int.TryParse(fields[1], NumberStyles.None, CultureInfo.InvariantCulture, out int signalCount)
            || (fields.Length > 2 && !double.TryParse(
                fields[2].Split('/')[0], NumberStyles.Float, CultureInfo.InvariantCulture, out rateHz))
            || (fields.Length > 3 && !long.TryParse(fields[3], NumberStyles.None, CultureInfo.InvariantCulture, out frameCount)))
        {
            throw new InputException(path, "is not a WFDB header: its first line should give a name, signals, rate and samples");
        }

        if (fields[0].Contains('/'))
        {
            throw new InputException(path, "is a multi-segment WFDB record, which cannot be read; name one of its segments instead");
        }

        RecordingLimits.CheckLayout(path, signalCount, rateHz);
        if (lines.Length - 1 < signalCount)
        {
            throw new InputException(path, $"is cut short: it announces {signalCount} signals and describes {lines.Length - 1}");
        }

        WfdbSignal[] signals = [.. lines[1..(signalCount + 1)].Select(line => WfdbSignal.Parse(line, path))];
        return new WfdbHeader(
            path, rateHz, frameCount, signals, [.. all.Where(line => line is ['#', ..]).Select(line => line[1..].TrimStart())]);
    }

    /// <summary>Null for a header that is broken, which whoever reads the record will report.</summary>
    public static WfdbHeader? TryRead(string path)
    {
        try
        {
            return Read(path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public string PathOf(string signalFileName) => FilePaths.Beside(Path, signalFileName);
}
