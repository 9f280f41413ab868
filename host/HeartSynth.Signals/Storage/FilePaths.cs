namespace HeartSynth.Signals;

/// <summary>Paths as they arrive from other machines: in another letter case, with accents composed another way, through links.</summary>
public static class FilePaths
{
    private const int MaxLinkDepth = 40;

    /// <summary>The full path with every symbolic link followed, so that two names of one file compare equal. It need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), MaxLinkDepth);

    /// <summary>The path itself if it exists; else the only entry that differs in case or in how accents are composed; else null.</summary>
    internal static string? Find(string path)
    {
        if (Path.Exists(path))
        {
            return path;
        }

        string? parent = Path.GetDirectoryName(path);
        string? folder = parent is null or "" ? parent : Find(parent);
        if (folder is null || !Directory.Exists(FolderOrCurrent(folder)))
        {
            return null;
        }

        string wanted = Fold(Path.GetFileName(path));
        var options = new EnumerationOptions { IgnoreInaccessible = true };
        return Directory.EnumerateFileSystemEntries(FolderOrCurrent(folder), "*", options).Select(entry => Path.GetFileName(entry))
            .Where(name => Fold(name) == wanted).ToArray() is [var match] ? Path.Combine(folder, match) : null;
    }

    /// <summary>
    /// The file that <paramref name="relative"/> names from inside <paramref name="file"/>, whichever way its slashes lean.
    /// </summary>
    internal static string Beside(string file, string relative)
    {
        string path =
            Path.Combine(Path.GetDirectoryName(file) ?? "", relative.Replace('\\', '/').Replace('/', Path.DirectorySeparatorChar));
        return Find(path) ?? path;
    }

    internal static bool HasExtension(string path, params ReadOnlySpan<string> extensions) =>
        extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>Equal for names that Windows or macOS would take for one file.</summary>
    public static string Fold(string name) =>
        (name.Any(char.IsSurrogate) || name.Contains('\uFFFE') ? name : name.Normalize()).ToUpperInvariant();

    /// <summary>The system's reason, without the path that it repeats.</summary>
    internal static string Explain(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "a folder on its path is missing, or is a file",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    private static string FolderOrCurrent(string folder) => folder.Length == 0 ? "." : folder;

    private static string Resolve(string full, int linksLeft)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        string path = Path.Combine(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), linksLeft - 1)
            : path;
    }
}
