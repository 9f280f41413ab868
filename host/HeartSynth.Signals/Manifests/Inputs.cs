namespace HeartSynth.Signals;

/// <summary>Turns what a user names (recordings, folders and manifests) into one list of recordings.</summary>
public static class Inputs
{
    /// <summary>
    /// The recordings, in the order given. One that is missing or broken is listed all the same, and fails when it is read.
    /// </summary>
    /// <param name="arguments">Paths. A <c>*</c> or <c>?</c> in a file name is expanded, which Windows shells leave to the program.</param>
    /// <param name="onError">Told of each folder, manifest or row that cannot be used. Without it, the first one throws.</param>
    public static IReadOnlyList<ManifestRow> Expand(IEnumerable<string> arguments, Action<InputException>? onError = null)
    {
        var rows = new List<ManifestRow>();
        foreach (string path in arguments.SelectMany(ExpandWildcards))
        {
            try
            {
                rows.AddRange(
                    Directory.Exists(path) ? RecordingFolder.Search(path, onError).Select(file => new ManifestRow(file))
                    : IsManifest(path) ? Manifest.Read(path, onError)
                    : [new ManifestRow(WfdbHeader.Locate(path) ?? path)]);
            }
            catch (InputException error) when (onError is not null)
            {
                onError(error);
            }
        }

        return rows;
    }

    // Workbooks count, so that the message about them says how to save one as a manifest.
    private static bool IsManifest(string path) => FilePaths.HasExtension(path, ".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods");

    private static IEnumerable<string> ExpandWildcards(string argument)
    {
        string pattern = Path.GetFileName(argument);
        string folder = Path.GetDirectoryName(argument) ?? "";
        string searched = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(argument) || !Directory.Exists(searched))
        {
            return [argument];
        }

        return Directory.EnumerateFiles(searched, pattern, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Select(file => Path.Combine(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal).DefaultIfEmpty(argument);
    }
}
