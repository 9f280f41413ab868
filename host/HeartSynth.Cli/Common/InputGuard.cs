using HeartSynth.Signals;

namespace HeartSynth.Cli.Common;

/// <summary>Knows every file that a command reads, under any of its names, so that no output replaces one.</summary>
internal sealed class InputGuard
{
    private readonly Dictionary<string, string> _files = [];

    /// <summary>Guards the rows' recordings, signal files, reference segmentations and manifests.</summary>
    public InputGuard(IEnumerable<ManifestRow> rows)
        : this(rows.SelectMany(row => new[] { row.Path, row.SegmentsPath, row.ManifestPath }).OfType<string>())
    {
    }

    /// <summary>Guards these files and, for a WFDB record, its signal files.</summary>
    public InputGuard(IEnumerable<string> paths)
    {
        foreach (string file in paths.Distinct().SelectMany(RecordingReader.FilesOf).Where(File.Exists))
        {
            _files.TryAdd(Key(file), file);
        }
    }

    /// <summary>Returns the output's path, unless it is an input.</summary>
    /// <exception cref="UsageException">It is.</exception>
    public string Check(string output) => File.Exists(output) && _files.TryGetValue(Key(output), out string? input)
        ? throw new UsageException($"Writing {output} would overwrite the input {input}. Choose another place for the output.")
        : output;

    // Folded on every system, because a USB stick ignores case on Linux too.
    private static string Key(string path) => FilePaths.Fold(FilePaths.Resolve(path));
}
