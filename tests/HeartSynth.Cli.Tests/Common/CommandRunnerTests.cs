using System.Diagnostics;

namespace HeartSynth.Cli.Tests;

public sealed class CommandRunnerTests : FileCommandTest
{
    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("convrt a.wav b.wav", "'convrt'")]
    [InlineData("convert --jsno a.wav", "Unknown option '--jsno'")]
    [InlineData("convert a.wav b.wav --rate fast", "--rate needs a whole number, not 'fast'")]
    [InlineData("convert a.wav b.wav --ecg-channel 17", "--ecg-channel must be from 0 to 16")]
    [InlineData("convert a.wav b.mp3", "OUT must end in .wav")]
    public void Wrong_usage_exits_with_2_and_prints_no_result(string commandLine, string message)
    {
        CommandResult result = Command.Run(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Output_is_UTF_8_with_decimal_points_in_any_locale()
    {
        string[] arguments =
            [Path.Combine(AppContext.BaseDirectory, "heartsynth.dll"), "convert", SaveTone("a.wav", 1.5), Folder.PathOf("ñ.wav")];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8
        };
        start.Environment["LC_ALL"] = "es_ES.ISO-8859-1";

        using var process = Process.Start(start);

        Assert.Contains("ñ.wav: 1.5 s", process.StandardOutput.ReadToEnd());
    }

    [ProgramFact("sh")]
    public void An_interrupted_write_leaves_nothing_behind()
    {
        string input = SaveTone("a.wav", seconds: 200);
        string output = Directory.CreateDirectory(Folder.PathOf("out")).FullName;

        // The shell is started first, so that the signal follows the start of the write within moments.
        // SIGTERM takes the same path as Ctrl-C, and is not ignored when the tests run in the background.
        using Process process = Command.Start("convert", input, Path.Combine(output, "big.wav"), "--rate", "192000", "--bits", "24");
        using var shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $"read go && kill -TERM {process.Id}"]) { RedirectStandardInput = true });
        SpinWait.SpinUntil(() => process.HasExited || Directory.GetFiles(output).Length > 0);
        shell.StandardInput.WriteLine();
        process.WaitForExit();

        Assert.Equal((130, ""), (process.ExitCode, process.StandardError.ReadToEnd()));
        Assert.Empty(Directory.GetFiles(output));
    }
}
