using System.Diagnostics;

namespace HeartSynth.Cli.Common;

/// <summary>
/// A count with the time left, on standard error. On a terminal it is one line that steps aside for results, which a live
/// display would overdraw; in a log it is a line every ten seconds. Quick jobs show nothing.
/// </summary>
internal sealed class ProgressLine(int total) : IDisposable
{
    private static readonly bool IsTerminal = !Console.IsErrorRedirected;

    private readonly long _start = Stopwatch.GetTimestamp();
    private TimeSpan _due = TimeSpan.FromSeconds(IsTerminal ? 0.5 : 10);
    private int _width;

    public void Show(int done)
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_start);
        if (elapsed < _due || done == 0 || done == total)
        {
            return;
        }

        double secondsLeft = elapsed.TotalSeconds * (total - done) / done;
        string text =
            $"{done} of {total} done, about {(secondsLeft < 90 ? $"{Math.Ceiling(secondsLeft)} s" : $"{secondsLeft / 60:0} min")} left";
        if (IsTerminal)
        {
            Console.Error.Write("\r" + text.PadRight(_width));
            _width = Math.Max(_width, text.Length);
        }
        else
        {
            Console.Error.WriteLine(text);
            _due = elapsed + TimeSpan.FromSeconds(10);
        }
    }

    /// <summary>Call before printing anything else.</summary>
    public void Hide()
    {
        if (_width > 0)
        {
            Console.Error.Write($"\r{new string(' ', _width)}\r");
            _width = 0;
        }
    }

    public void Dispose() => Hide();
}
