namespace HeartSynth.Signals.Tests;

/// <summary>A test class whose every test has an empty folder of its own.</summary>
public abstract class FolderTest : IDisposable
{
    private readonly TempFolder _folder = new();

    protected string Root => _folder.Root;

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string relative) => _folder.PathOf(relative.Replace('/', Path.DirectorySeparatorChar));

    protected string Relative(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    protected string Save(string relative, string text) => Save(relative, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Save(string relative, byte[] bytes)
    {
        string path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>A second of a tone at 2 kHz under each name.</summary>
    protected void SaveWavs(params string[] names) =>
        Array.ForEach(names, name => Save(name, RawWav.Of(2000, TestSignals.Tone(50, 2000, 1))));
}
