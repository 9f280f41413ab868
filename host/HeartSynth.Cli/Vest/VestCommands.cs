using System.CommandLine;

namespace HeartSynth.Cli.Vest;

internal static class VestCommands
{
    public static IEnumerable<Command> Create() => [];
}
