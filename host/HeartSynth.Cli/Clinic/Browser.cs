using System.ComponentModel;
using System.Diagnostics;
using HeartSynth.Cli.Common;

namespace HeartSynth.Cli.Clinic;

internal static class Browser
{
    private static readonly string[] DisplayVariables = ["DISPLAY", "WAYLAND_DISPLAY"];

    public static void TryOpen(Uri address)
    {
        // With no desktop, xdg-open would start a text browser in this terminal.
        if (OperatingSystem.IsLinux() && DisplayVariables.All(name => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name))))
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(address.ToString()) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Warn($"no browser could be started; open {address} in one");
        }
    }
}
