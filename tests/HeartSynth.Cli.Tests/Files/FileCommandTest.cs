using HeartSynth.Signals;

namespace HeartSynth.Cli.Tests;

/// <summary>A test class whose every test has an empty folder for small recordings.</summary>
public abstract class FileCommandTest : IDisposable
{
    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Saves a 50 Hz tone at 2 kHz and 16 bits, the same on each channel.</summary>
    protected string SaveTone(string name, double seconds = 1, double amplitude = 0.5, int channels = 1)
    {
        float[] tone = [.. Enumerable.Range(0, (int)(2000 * seconds)).Select(i => (float)(amplitude * Math.Sin(Math.PI * i / 20)))];
        var recording = new Recording(
            2000,
            [.. Enumerable.Range(1, channels).Select(number => new Channel($"ch{number}", ChannelKind.Sound, tone))]);
        WavWriter.Write(Folder.PathOf(name), recording, WavEncoding.Pcm16);
        return Folder.PathOf(name);
    }
}
