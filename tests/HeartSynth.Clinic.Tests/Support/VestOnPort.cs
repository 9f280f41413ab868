using HeartSynth.Device.Virtual;

namespace HeartSynth.Clinic.Tests.Support;

/// <summary>A virtual vest behind a pseudo-terminal. Like a real one, it outlives the program that is talking to it.</summary>
internal sealed class VestOnPort : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly VirtualPort _port;
    private readonly Thread _serving;

    public VestOnPort()
    {
        _port = new VirtualPort(Vest);
        _serving = new Thread(() => _port.Serve(_stop.Token)) { IsBackground = true };
        _serving.Start();
    }

    public VirtualVest Vest { get; } = new();

    public string Name => _port.Name;

    public void Dispose()
    {
        _stop.Cancel();
        _serving.Join();
        _port.Dispose();
        _stop.Dispose();
        Vest.Dispose();
    }
}
