using System.CommandLine;

namespace HeartSynth.Cli.Files;

internal static class FileCommands
{
    public static IEnumerable<Command> Create() => [];
}
