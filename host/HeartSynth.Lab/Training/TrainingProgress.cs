using System.Diagnostics;
using HeartSynth.Neural.Training;

namespace HeartSynth.Lab.Training;

/// <summary>The step, the losses and the time left on standard error, and a loss plot that is kept fresh through a long run.</summary>
internal sealed class TrainingProgress(int steps, string plotPath, string title)
{
    private static readonly bool IsTerminal = !Console.IsErrorRedirected;
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(IsTerminal ? 0.5 : 10);
    private static readonly TimeSpan PlotInterval = TimeSpan.FromMinutes(1);

    private readonly Stopwatch _clock = new();
    private TimeSpan _lineDue = LineInterval;
    private TimeSpan _plotDue = PlotInterval;
    private int _firstStep;
    private int _width;

    public void Show(int done, LossHistory losses)
    {
        if (!_clock.IsRunning)
        {
            _clock.Start();
            _firstStep = done;
            Console.Error.WriteLine(done > 0 ? $"Resuming at step {done} of {steps}." : $"Training for {steps} steps.");
            return;
        }

        TimeSpan elapsed = _clock.Elapsed;
        if (elapsed >= _lineDue)
        {
            _lineDue = elapsed + LineInterval;
            TimeSpan left = elapsed * (steps - done) / (done - _firstStep);
            string figures = string.Join(", ", losses.Names.Select(name => $"{name} {losses.Recent(name):0.000}"));
            string line = $"step {done} of {steps}, loss: {figures}, about {Rounded(left)} left";
            Console.Error.Write(IsTerminal ? "\r" + line.PadRight(_width) : line + Environment.NewLine);
            _width = IsTerminal ? Math.Max(_width, line.Length) : 0;
        }

        if (elapsed >= _plotDue)
        {
            _plotDue = elapsed + PlotInterval;
            SavePlot(losses);
        }
    }

    public void SavePlot(LossHistory losses) => losses.SavePlot(plotPath, title);

    /// <summary>Call before printing anything else.</summary>
    public void EndLine() => Console.Error.Write(_width > 0 ? Environment.NewLine : "");

    private static string Rounded(TimeSpan time) =>
        time.TotalSeconds < 90 ? $"{Math.Ceiling(time.TotalSeconds)} s"
        : time.TotalMinutes < 90 ? $"{time.TotalMinutes:0} min"
        : $"{time.TotalHours:0.0} h";
}
