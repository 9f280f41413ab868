using System.Diagnostics;
using System.Text.Json;

namespace HeartSynth.Benchmarks.Clinic;

/// <summary>The command's process, and a client for it. Any answer but a success throws.</summary>
internal sealed class RunningClinic : IDisposable
{
    private readonly Process _process;
    private readonly HttpClient _http;

    public RunningClinic(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        _process = Process.Start(command)!;
        string address = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(_process.StandardError.ReadToEnd());
        _http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(address) };
        Get("/");
    }

    /// <summary>The most that has been resident at any time, the runtime and its libraries included.</summary>
    public double PeakMegabytes
    {
        get
        {
            _process.Refresh();
            return _process.PeakWorkingSet64 / 1e6;
        }
    }

    public TimeSpan ProcessorTime => _process.TotalProcessorTime;

    public void Get(string path)
    {
        using HttpResponseMessage response = _http.Send(new(HttpMethod.Get, path), HttpCompletionOption.ResponseHeadersRead);
        response.EnsureSuccessStatusCode().Content.ReadAsStream().CopyTo(Stream.Null);
    }

    /// <returns>The address that the page would go to next.</returns>
    public string Post(string path, HttpContent? content = null)
    {
        using HttpResponseMessage response =
            _http.Send(new(HttpMethod.Post, path) { Content = content, Headers = { { "Accept", "application/json" } } });
        using var reader = new StreamReader(response.EnsureSuccessStatusCode().Content.ReadAsStream());
        return JsonElement.Parse(reader.ReadToEnd().TrimEnd().Split('\n')[^1]).GetProperty("location").GetString()!;
    }

    public void Dispose()
    {
        _http.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
