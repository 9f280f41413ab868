using System.CommandLine;

namespace HeartSynth.Cli.Clinic;

internal static class ClinicCommands
{
    public static IEnumerable<Command> Create() => [];
}
