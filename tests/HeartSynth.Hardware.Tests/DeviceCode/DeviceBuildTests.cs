using HeartSynth.Hardware.Tests.DeviceCode.Guard;
using Mono.Cecil;

namespace HeartSynth.Hardware.Tests.DeviceCode;

public sealed class DeviceBuildTests
{
    [Fact]
    public void The_core_runs_on_the_interpreter_as_on_dotnet() => AssertClean("HeartSynth.Core", mayUseFloats: false);

    [Fact]
    public void The_firmware_runs_on_the_interpreter_as_on_dotnet() => AssertClean("HeartSynth.Firmware", mayUseFloats: true, "HeartSynth.Core");

    private static void AssertClean(string assembly, bool mayUseFloats, params string[] references)
    {
        using ModuleDefinition module = DeviceBuilds.Read(assembly);

        Violation[] found = [.. DeviceGuard.Check(module, references).Where(item => !(mayUseFloats && item.Rule == Rule.FloatingPoint))];

        Assert.True(found.Length == 0, string.Join('\n', found));
    }
}
