using System.CommandLine;

namespace HeartSynth.Cli.Vest;

internal static class VestCommands
{
    public static IEnumerable<Command> Create() =>
    [
        new Command("device", "Use, test and update a vest over its cable. With `--port virtual`, a simulated one.")
        {
            ListCommand.Create(),
            InfoCommand.Create(),
            SelfTestCommand.Create(),
            PreviewCommand.Create(),
            DeviceScreenCommand.Create(),
            RecordCommand.Create(),
            SyncCommand.Create(),
            TableSlotCommands.CreatePush(),
            TableSlotCommands.CreateRollback(),
            ConfigCommand.Create(),
            FlashCommand.Create(),
            BenchCommand.Create(),
        },
        VirtualVestCommand.Create(),
    ];
}
