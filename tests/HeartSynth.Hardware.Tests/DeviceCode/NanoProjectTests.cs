using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace HeartSynth.Hardware.Tests.DeviceCode;

/// <summary>The .nfproj files, which only nanoFramework's own tools can build, and so which nothing else would keep up to date.</summary>
public sealed partial class NanoProjectTests
{
    private const string UpdateVariable = "HEARTSYNTH_UPDATE_NFPROJ";
    private const string Core = "firmware/HeartSynth.Esp32/Core/HeartSynth.Core.nfproj";
    private const string Firmware = "firmware/HeartSynth.Esp32/Firmware/HeartSynth.Firmware.nfproj";
    private const string Board = "firmware/HeartSynth.Esp32/HeartSynth.Esp32.nfproj";

    [Theory]
    [InlineData(Core, "shared/HeartSynth.Core")]
    [InlineData(Firmware, "firmware/HeartSynth.Firmware")]
    [InlineData(Board, "firmware/HeartSynth.Esp32")]
    public void A_project_lists_every_source_file(string project, string sourceFolder)
    {
        string path = Repository.PathOf(project);
        string[] due = [.. Sources(Repository.PathOf(sourceFolder)).Select(file => CompileLine(path, sourceFolder, file))];
        if (Environment.GetEnvironmentVariable(UpdateVariable) is { Length: > 0 })
        {
            File.WriteAllText(path, SourceList().Replace(File.ReadAllText(path), _ => string.Concat(due.Select(line => $"    {line}\n"))));
        }

        string[] listed =
            [.. File.ReadLines(path).Select(line => line.Trim()).Where(line => line.StartsWith("<Compile ", StringComparison.Ordinal))];
        string[] changes =
            [.. due.Except(listed).Select(line => "add     " + line), .. listed.Except(due).Select(line => "remove  " + line)];

        Assert.True(
            changes.Length == 0,
            $"{project} is out of date:\n{string.Join('\n', changes)}\nOr have that done: "
            + $"{UpdateVariable}=1 dotnet test -c Release tests/HeartSynth.Hardware.Tests --filter {nameof(NanoProjectTests)}");
    }

    [Theory]
    [InlineData(Core)]
    [InlineData(Firmware)]
    [InlineData(Board)]
    public void A_project_refers_to_the_packages_that_it_restores_and_to_the_mscorlib_that_is_tested(string project)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(project));
        string[] restored =
        [
            .. Elements(Path.Combine(folder, "packages.config"), "package")
                .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}"),
        ];

        IEnumerable<string> referred = Elements(Repository.PathOf(project), "HintPath")
            .Select(hint => Path.GetFullPath(Path.Combine(folder, hint.Value.Replace('\\', '/'), "../..")));

        Assert.Equal(
            restored.Select(package => Path.GetFullPath(Repository.PathOf("firmware/HeartSynth.Esp32/packages/" + package))), referred);
        Assert.Contains($"nanoFramework.CoreLibrary.{DeviceBuilds.CoreLibrary.Assembly.Name.Version.ToString(3)}", restored);
    }

    private static IEnumerable<XElement> Elements(string path, string name) =>
        XDocument.Load(path).Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>Relative to the folder, with the backslashes that Visual Studio writes.</summary>
    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('/', '\\'))
            .Where(file => !file.Split('\\').Intersect(["bin", "obj", "packages"]).Any())
            .Order(StringComparer.Ordinal);

    private static string CompileLine(string project, string sourceFolder, string file)
    {
        string toFolder = Path.GetRelativePath(Path.GetDirectoryName(project), Repository.PathOf(sourceFolder)).Replace('/', '\\');
        return toFolder == "." ? $"<Compile Include=\"{file}\" />" : $"<Compile Include=\"{toFolder}\\{file}\" Link=\"{file}\" />";
    }

    [GeneratedRegex("""(?<=<ItemGroup Label="Sources">\n)(.*<Compile .*\n)*""")]
    private static partial Regex SourceList();
}
