using System.CommandLine;

namespace HeartSynth.Cli.Screening;

internal static class ScreeningCommands
{
    public static IEnumerable<Command> Create() =>
        [ScreenCommand.Create(), SegmentCommand.Create(), BeatsCommand.Create(), TableCommand.Create(), EvaluateCommand.Create()];
}
