using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace HeartSynth.Cli.Vest;

/// <summary>Lines from standard input, for a command that must keep running as a shell's background job. Not for Windows.</summary>
internal static class Keyboard
{
    private const int BackgroundReadSignal = 21;
    private const nint Ignore = 1;

    /// <summary>Ends with the input.</summary>
    public static IEnumerable<string> Lines()
    {
        // A background job that reads its terminal is stopped, unless it ignores SIGTTIN. The read then fails, until `fg`.
        _ = signal(BackgroundReadSignal, Ignore);

        // Console's own reader changes the terminal's mode, which stops a background job too.
        using var reader = new StreamReader(new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0));
        while (Next(reader) is { } line)
        {
            yield return line;
        }
    }

    private static string? Next(StreamReader reader)
    {
        while (true)
        {
            try
            {
                return reader.ReadLine();
            }
            catch (IOException)
            {
                Thread.Sleep(500);
            }
            catch (UnauthorizedAccessException)
            {
                // nohup leaves an input that is open only for writing.
                return null;
            }
        }
    }

    [DllImport("libc")]
    private static extern nint signal(int number, nint handler);
}
