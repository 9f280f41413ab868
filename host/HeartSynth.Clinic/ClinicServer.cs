using System.Net;
using HeartSynth.Clinic.Storage;
using HeartSynth.Clinic.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace HeartSynth.Clinic;

/// <summary>The clinic's pages, served to this computer alone until it is disposed of.</summary>
public sealed class ClinicServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly DataFolder _folder;

    private ClinicServer(WebApplication app, DataFolder folder, Desks desks)
    {
        (_app, _folder, Desks) = (app, folder, desks);
    }

    public Uri Address => new(_app.Urls.Single());

    internal Desks Desks { get; }

    /// <summary>Fails with a one-line message if the port or the folder is in use, or the records are damaged or too new.</summary>
    public static async Task<ClinicServer> StartAsync(ClinicOptions options, CancellationToken cancel = default)
    {
        var folder = new DataFolder(options.DataFolder);
        WebApplication app = Build(options.ListenPort);
        var server = new ClinicServer(app, folder, new Desks(options, folder, app.Lifetime.ApplicationStopping));
        try
        {
            // Records that cannot be opened must stop the start, not the first page.
            _ = server.Desks.Real;
            Site.Map(app, server.Desks, options.OnFault);
            await app.StartAsync(cancel);
            return server;
        }
        catch (Exception error)
        {
            await server.DisposeAsync();
            if (error is IOException { InnerException: Microsoft.AspNetCore.Connections.AddressInUseException })
            {
                throw new ClinicException(Problem.PortInUse, options.ListenPort);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        Desks.Dispose();
        _folder.Dispose();
    }

    private static WebApplication Build(int port)
    {
        // The empty builder reads no environment variable or settings file, so nothing can add an address to listen on.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Guard.MaxFormBytes;

            // SQLite, ZIP and CSV work on blocking streams, and there is one user.
            kestrel.AllowSynchronousIO = true;
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        return builder.Build();
    }

    /// <summary>Leaves Ctrl-C to the caller.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
