using HeartSynth.Core.Link;
using HeartSynth.Device.Serial;

namespace HeartSynth.Device.Virtual;

/// <summary>Puts a virtual vest behind a pseudo-terminal, where any program can open it as it would a board's serial port.</summary>
/// <exception cref="VestException">This system has no pseudo-terminals.</exception>
public sealed class VirtualPort(VirtualVest vest) : IDisposable
{
    // The firmware's own tick, so that its clock keeps roughly in step while it is idle.
    private const int PollMs = 10;

    private readonly PseudoTerminal _terminal = new();

    /// <summary>What <see cref="VestClient.Open(string, CancellationToken)"/> takes.</summary>
    public string Name => _terminal.Name;

    /// <summary>Runs the vest until cancelled. Its cable then leads here, and no longer to <see cref="VirtualVest.Connect"/>.</summary>
    public void Serve(CancellationToken cancel)
    {
        var buffer = new byte[FrameDecoder.AppendBytes];
        vest.Board.Cable.Listener = bytes =>
        {
            vest.WaitUntil(vest.Board.Clock.Nanoseconds, cancel);
            if (!cancel.IsCancellationRequested)
            {
                _terminal.Write(bytes);
            }
        };
        while (!cancel.IsCancellationRequested)
        {
            vest.Deliver(buffer[.._terminal.Read(buffer, PollMs)]);
        }

        vest.Board.Cable.Listener = null;
    }

    public void Dispose() => _terminal.Dispose();
}
