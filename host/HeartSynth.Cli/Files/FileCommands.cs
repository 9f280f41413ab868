using System.CommandLine;

namespace HeartSynth.Cli.Files;

internal static class FileCommands
{
    public static IEnumerable<Command> Create() =>
        [ConvertCommand.Create(), new Command("dataset", "Work with sets of recordings.") { DatasetImportCommand.Create() }];
}
