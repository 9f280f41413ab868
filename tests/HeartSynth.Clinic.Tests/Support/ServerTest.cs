using System.Collections.Concurrent;
using HeartSynth.Device.Virtual;

namespace HeartSynth.Clinic.Tests.Support;

/// <summary>
/// A clinic in this process, with a virtual vest that takes no longer than it must. Any fault in the server fails the test.
/// </summary>
public abstract class ServerTest : IAsyncLifetime
{
    private readonly ConcurrentQueue<Exception> _faults = new();

    internal TempFolder Temp { get; } = new();

    internal VirtualVest Vest { get; private set; }

    internal ClinicServer Server { get; private set; }

    internal ClinicClient Real { get; private set; }

    internal ClinicClient Practice { get; private set; }

    internal ClinicRecords RealRecords => Server.Desks.Real.Records;

    internal ClinicRecords PracticeRecords => Server.Desks.Practice.Records;

    public virtual Task InitializeAsync() => Start(new VirtualVest());

    public virtual async Task DisposeAsync()
    {
        await Stop();
        Temp.Dispose();
        Assert.Empty(_faults);
    }

    internal async Task Restart(VirtualVest vest, string? vestPort = null)
    {
        await Stop();
        await Start(vest, vestPort);
    }

    private async Task Start(VirtualVest vest, string? vestPort = null)
    {
        Vest = vest;
        Server = await ClinicServer.StartAsync(new ClinicOptions
        {
            DataFolder = Temp.PathOf("data"),
            ListenPort = 0,
            VestPort = vestPort,
            PracticeVest = vest,
            OnFault = _faults.Enqueue,
        });
        Real = new ClinicClient(Server.Address, practice: false);
        Practice = new ClinicClient(Server.Address, practice: true);
    }

    private async Task Stop()
    {
        Real.Dispose();
        Practice.Dispose();
        await Server.DisposeAsync();
    }
}
