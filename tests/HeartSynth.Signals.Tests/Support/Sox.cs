using System.Diagnostics;
using System.Runtime.InteropServices;

namespace HeartSynth.Signals.Tests;

/// <summary>SoX is the independent reader and writer that the tests compare with.</summary>
internal static class Sox
{
    public static byte[] Run(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("sox", ["-R", "-V1", .. arguments]) { RedirectStandardOutput = true });
        var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.ToArray();
    }

    /// <summary>One channel, counted from 1, as SoX decodes it.</summary>
    public static float[] Decode(string path, int channel = 1, params string[] effects) =>
        [.. MemoryMarshal.Cast<byte, double>(Run([path, "-t", "f64", "-", "remix", $"{channel}", .. effects]).AsSpan()).ToArray()
            .Select(sample => (float)sample)];
}
