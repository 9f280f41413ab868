using System.Text.Json;

namespace HeartSynth.Hardware.Tests.Bench;

public sealed class BenchCommandTests
{
    [Fact]
    public void The_simulated_adc_passes_and_is_called_simulated()
    {
        CommandResult result = Command.Run("device", "bench", "--bridge", "virtual");

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Matches(@"ok +CLOCK after reset +0xFF0E", result.Output);
        Assert.EndsWith("No check failed, on a simulated ADC.", result.Output.TrimEnd());
    }

    [Fact]
    public void Json_has_a_line_for_each_measurement_at_the_gain_asked_for()
    {
        ILookup<string, JsonElement> lines = Command.Run("device", "bench", "--bridge", "virtual", "--gain", "32", "--json")
            .Json.ToLookup(line => line.GetProperty("check").GetString());

        Assert.Equal((6, 8), (lines["register"].Count(), lines["input"].Count()));
        Assert.InRange(lines["sampleRateMillihertz"].Single().GetProperty("value").GetInt32(), 996_000, 1_004_000);
        Assert.All(lines["input"], line => Assert.Equal(0.707, line.GetProperty("rmsMicrovolts").GetDouble(), tolerance: 0.07));
    }
}
