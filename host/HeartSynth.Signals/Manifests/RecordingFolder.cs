namespace HeartSynth.Signals;

/// <summary>Finds each recording under a folder once, in an order that is the same on every system.</summary>
internal static class RecordingFolder
{
    /// <summary>A folder's own files by name, then its subfolders by name.</summary>
    public static List<string> Search(string folder, Action<InputException>? onError = null)
    {
        List<string> found = [.. Walk(folder, onError).SelectMany(Recordings)];
        return found.Count > 0 ? found : throw new InputException(folder, "holds no WAV files or WFDB records");
    }

    /// <summary>
    /// The files of each folder in turn. Hidden entries, such as the "._" twins that macOS leaves on USB sticks, are skipped.
    /// </summary>
    public static IEnumerable<string[]> Walk(string root, Action<InputException>? onError = null)
    {
        var visited = new HashSet<string>();
        var pending = new Stack<string>([root]);
        while (pending.TryPop(out string? folder))
        {
            string[] files = [];
            try
            {
                // A link can lead back to a folder that is already done.
                if (visited.Add(FilePaths.Resolve(folder)))
                {
                    files = Visible(Directory.EnumerateFiles(folder));
                    Array.ForEach([.. Enumerable.Reverse(Visible(Directory.EnumerateDirectories(folder)))], pending.Push);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                (onError ?? (unreadable => throw unreadable))(InputFile.Unreadable(folder, error));
            }

            yield return files;
        }
    }

    private static string[] Visible(IEnumerable<string> entries) =>
        [.. entries
            .Where(entry => Path.GetFileName(entry) is not (['.', ..] or "__MACOSX" or "$RECYCLE.BIN" or "System Volume Information"))
            .Order(StringComparer.Ordinal)];

    private static IEnumerable<string> Recordings(string[] files)
    {
        HashSet<string> wavs = [.. files.Where(file => FilePaths.HasExtension(file, ".wav", ".wave"))];
        HashSet<string> wavStems = [.. wavs.Select(Stem)];
        HashSet<string> chosen = [.. wavs];
        foreach (string header in files.Where(file => FilePaths.HasExtension(file, WfdbHeader.Extension)))
        {
            // A header that only points into a WAV adds nothing to it. One that adds an ECG stands for both.
            string[] parts = [.. WfdbHeader.TryRead(header)?.SignalPaths ?? []];
            if (parts is not [var only] || !wavs.Contains(only))
            {
                chosen.ExceptWith(parts);
                chosen.Add(header);
            }
        }

        // An MP3 is listed in order to be refused aloud, unless it has been converted: a patient must not be skipped in silence.
        return files.Where(file => chosen.Contains(file) || (ForeignFormats.ByName(file) is not null && !wavStems.Contains(Stem(file))));
    }

    private static string Stem(string file) => FilePaths.Fold(Path.GetFileNameWithoutExtension(file));
}
