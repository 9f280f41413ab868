using HeartSynth.Signals;
using HeartSynth.Synthesis.Augmentation;

namespace HeartSynth.Synthesis.Tests.Augmentation;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_stored_version_1_file_changes_only_what_it_names()
    {
        var settings = AugmentationSettings.Read(Repository.PathOf("tests/HeartSynth.Synthesis.Tests/Augmentation/settings-v1.json"));

        Assert.Equal(new EffectSetting(1, 0, 12.5), settings[Effect.Lung]);
        Assert.Equal(new EffectSetting(0, 1, 1.06), settings[Effect.TimeWarp]);
        Assert.Equal(AugmentationSettings.Default[Effect.Hum], settings[Effect.Hum]);
    }

    [Fact]
    public void What_is_printed_reads_back() =>
        Assert.Equal(AugmentationSettings.Paper.ToJson(), Read(AugmentationSettings.Paper.ToJson()).ToJson());

    [Theory]
    [InlineData("""{ "lung": { "probability": 1 } }""", "has no \"version\"")]
    [InlineData("""{ "version": 2 }""", "is of version 2")]
    [InlineData("""{ "version": 1, "lungs": {} }""", "\"lungs\" is no effect")]
    [InlineData("""{ "version": 1, "lung": { "chance": 1 } }""", "\"chance\" is not probability")]
    [InlineData("""{ "version": 1, "lung": { "probability": 75 } }""", "lung: the probability must be from 0 to 1, not 75")]
    [InlineData("""{ "version": 1, "lung": { "from": 30 } }""", "lung: 30 to 25 is not a range")]
    [InlineData("""{ "version": 1, "lung": { "to": "loud" } }""", "is not a number")]
    [InlineData("""{ "version": 1, "lung": 0.5 }""", "lung must be like")]
    [InlineData("""{ "version": 1, "hum": {}, "hum": {} }""", "\"hum\" twice")]
    [InlineData("{\n\"version\" 1 }", "is not JSON at line 2")]
    public void A_mistake_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Cause);

    private AugmentationSettings Read(string text)
    {
        File.WriteAllText(_folder.PathOf("settings.json"), text);
        return AugmentationSettings.Read(_folder.PathOf("settings.json"));
    }
}
