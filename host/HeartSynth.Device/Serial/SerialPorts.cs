using System.IO.Ports;

namespace HeartSynth.Device.Serial;

/// <param name="Name">What <see cref="VestClient.Open(string, CancellationToken)"/> takes.</param>
/// <param name="Adapter">The USB adapter's own name, where the system gives it.</param>
public sealed record PortInfo(string Name, string? Adapter);

public static class SerialPorts
{
    /// <summary>USB adapters first. No port is opened, since what is on it may not be a vest.</summary>
    public static IReadOnlyList<PortInfo> List() => Describe(SerialPort.GetPortNames(), "/dev/serial/by-id");

    internal static IReadOnlyList<PortInfo> Describe(IEnumerable<string> names, string linkFolder)
    {
        FileInfo[] links = Directory.Exists(linkFolder) ? new DirectoryInfo(linkFolder).GetFiles() : [];
        return [.. names.Distinct()
            .Select(name => new PortInfo(
                name, links.FirstOrDefault(link => Path.GetFileName(link.LinkTarget) == Path.GetFileName(name))?.Name))
            .OrderBy(port => port.Adapter is null)
            .ThenBy(port => port.Name, StringComparer.Ordinal)];
    }
}
