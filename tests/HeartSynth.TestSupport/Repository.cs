namespace HeartSynth.TestSupport;

/// <summary>The checkout that the running tests were built from.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "HeartSynth.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("No HeartSynth.sln above " + AppContext.BaseDirectory);
        }

        return folder.FullName;
    }
}
