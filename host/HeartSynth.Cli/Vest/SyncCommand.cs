using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Device;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Vest;

internal static class SyncCommand
{
    public static Command Create()
    {
        Option<string> output = SharedOptions.OutputFolder(
            "The folder for a .json of each result and a .wav of the last capture. Without it, the results are only shown, and stay on the vest.");
        output.Required = false;
        var command = new Command("sync", "Collect the results in a vest's log, and let it drop them once they are saved.") { output };
        return VestSession.Attach(command, (parsed, session) => Run(parsed.GetValue(output), session));
    }

    private static int Run(string? folder, VestSession session)
    {
        if (File.Exists(folder))
        {
            throw new UsageException($"{folder} is a file, but a folder is needed for the output.");
        }

        // Before the confirmation, which clears the count of lost results.
        VestSession.Warn(session.Info.Warnings());
        IReadOnlyList<VestResult> results = session.Client.ReadLog();
        foreach (VestResult result in results)
        {
            var output = new ResultOutput(result, session.Info, result.Id);
            if (folder is not null)
            {
                AtomicFile.WriteText(Path.Combine(folder, result.Id + ".json"), writer => writer.WriteLine(JsonLines.Format(output.ToJson())));
            }

            output.Print(session.Json);
        }

        string count = $"{results.Count} result{(results.Count == 1 ? "" : "s")}";
        if (results.Count == 0)
        {
            Console.Error.WriteLine("No results are waiting on the vest.");
        }
        else if (folder is null)
        {
            Console.Error.WriteLine($"{count} shown, and left on the vest. Add `--out DIR` to save them and make room.");
        }
        else
        {
            session.Client.ConfirmUpTo(results[^1]);
            Console.Error.WriteLine($"{count} saved in {folder}, and cleared from the vest.");
        }

        if (folder is not null && session.Client.FindCapture() is { } last && Path.Combine(folder, last.Id + ".wav") is var wav && !File.Exists(wav))
        {
            new ResultOutput(last, session.Info, wav).SaveCapture(wav, session.Client.Download(last, session.Progress));
            Console.Error.WriteLine($"The last capture is in {wav}.");
        }

        return ExitCode.Done;
    }
}
