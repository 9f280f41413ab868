using System.Reflection;
using System.Xml.Linq;

namespace HeartSynth.Lab.Tests.Libtorch;

public sealed class BuildTests
{
    private const string Native = "runtimes/linux-x64/native/libLibTorchSharp.so";

    [Fact]
    public void Nothing_that_heartsynth_is_built_from_mentions_torch()
    {
        Assert.DoesNotContain(Dependencies(Repository.PathOf("host/HeartSynth.Cli/HeartSynth.Cli.csproj")), IsTorch);
        Assert.Contains(Dependencies(Repository.PathOf("host/HeartSynth.Lab/HeartSynth.Lab.csproj")), IsTorch);

        static bool IsTorch(string name) => name.Contains("torch", StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_fix_changes_one_bit_of_the_copy_where_it_is_needed_and_never_the_package_cache()
    {
        string packages = typeof(BuildTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "NuGetPackageRoot").Value!;
        string version = typeof(TorchSharp.torch).Assembly.GetName().Version!.ToString(3);
        byte[] cached = File.ReadAllBytes(Path.Combine(packages, "torchsharp", version, Native));
        byte[] copy = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, Native));
        bool isNeeded = OperatingSystem.IsLinux() && File.ReadLines("/proc/self/maps").Where(line => line.Contains("/libstdc++.so")).Take(1)
            .Any(line => File.ReadAllBytes(line[line.IndexOf('/')..]).AsSpan().IndexOf("GLIBCXX_3.4.32"u8) < 0);

        Assert.Equal(cached.Length, copy.Length);
        Assert.Equal(isNeeded ? [(0, 2)] : [], cached.Zip(copy, (before, after) => ((int)before, (int)after))
            .Where(pair => pair.Item1 != pair.Item2));
    }

    /// <summary>The packages and imports of a project and of every project below it.</summary>
    private static IEnumerable<string> Dependencies(string project) => XDocument.Load(project).Descendants().SelectMany(element =>
        (element.Name.LocalName, (string?)element.Attribute("Include") ?? (string?)element.Attribute("Project")) switch
        {
            ("ProjectReference", { } path) => Dependencies(Path.Combine(Path.GetDirectoryName(project)!, path)),
            ("PackageReference" or "PackageDownload" or "Import", { } name) => [name],
            _ => [],
        });
}
