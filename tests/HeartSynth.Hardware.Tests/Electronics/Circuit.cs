using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace HeartSynth.Hardware.Tests.Electronics;

/// <summary>A circuit under hardware/spice, with its includes in place.</summary>
internal sealed partial class Circuit
{
    private readonly string[] _lines;

    private Circuit(IEnumerable<string> lines) => _lines = [.. lines];

    /// <summary>The words of each line that is neither the title nor a comment.</summary>
    public IEnumerable<string[]> Statements => _lines.Skip(1).Where(line => line is not ("" or ['*', ..])).Select(line => line.Split(' '));

    public static Circuit Load(string name) => new(Lines(name));

    /// <summary>A copy in which a two-terminal element has another value.</summary>
    public Circuit With(string element, double value) => Change(element, _ => value.ToString(CultureInfo.InvariantCulture));

    public Circuit Scale(string element, double factor) => Change(element, old => FormattableString.Invariant($"{{{old} * {factor}}}"));

    /// <summary>Runs ngspice, and returns the figures that the circuit prints.</summary>
    public Dictionary<string, double> Run()
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder.PathOf("circuit.cir"), _lines);
        var start = new ProcessStartInfo("ngspice", ["--batch", "--no-spiceinit", "--output=log.txt", "circuit.cir"])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            process.Kill();
            throw new TimeoutException("ngspice hung.");
        }

        string log = File.ReadAllText(folder.PathOf("log.txt"));
        Assert.True(process.ExitCode == 0, log);
        return Figure().Matches(log).ToDictionary(
            match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
    }

    private static IEnumerable<string> Lines(string name) =>
        File.ReadLines(Repository.PathOf("hardware/spice/" + name))
            .SelectMany(line => line.Split(' ') is [".include", var included] ? Lines(included) : [line]);

    [GeneratedRegex(@"^(\w+) += +(\S+)", RegexOptions.Multiline)]
    private static partial Regex Figure();

    private Circuit Change(string element, Func<string, string> newValue)
    {
        string[] old = Statements.Single(words => words[0] == element);
        string changed = string.Join(' ', [.. old[..^1], newValue(old[^1])]);
        return new Circuit(_lines.Select(line => line == string.Join(' ', old) ? changed : line));
    }
}
