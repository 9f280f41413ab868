using System.Text.RegularExpressions;
using System.Xml.Linq;
using HeartSynth.Clinic.Intake;
using HeartSynth.Clinic.Language;
using HeartSynth.Clinic.Review;
using HeartSynth.Core.Link;
using HeartSynth.Device;
using HeartSynth.Signals;

namespace HeartSynth.Clinic.Tests.Language;

public sealed partial class ResourceTests
{
    private static readonly string Project = Repository.PathOf("host/HeartSynth.Clinic");
    private static readonly Dictionary<string, string> English = Read("Text.resx");

    [Fact]
    public void Spanish_has_every_text_with_the_same_values_in_it()
    {
        Dictionary<string, string> spanish = Read("Text.es.resx");

        Assert.Equal(English.Keys, spanish.Keys);

        // The one whose English is the vest's own sentence.
        Assert.All(English.Keys.Except(["fault.BadSettings"]), key => Assert.Equal(Values(English[key]), Values(spanish[key])));
        Assert.Equal("Pacientes", Words.For(["fr", "es-PE", "en"])["nav.patients"]);

        static IEnumerable<string> Values(string text) => Placeholder().Matches(text).Select(match => match.Value).Order();
    }

    [Fact]
    public void Every_text_that_the_source_names_exists()
    {
        string[] keys = [.. Directory.GetDirectories(Project).Where(folder => Path.GetFileName(folder) is not ("obj" or "bin"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs*", SearchOption.AllDirectories))
            .SelectMany(file => Lookup().Matches(File.ReadAllText(file)).SelectMany(match => match.Groups["key"].Captures))
            .Select(key => key.Value)];

        Assert.InRange(keys.Length, 150, 1000);
        Assert.Empty(keys.Except(English.Keys));
    }

    [Theory]
    [InlineData("problem", typeof(Problem))]
    [InlineData("fault", typeof(VestFault))]
    [InlineData("reason", typeof(Reason))]
    [InlineData("verdict", typeof(Verdict))]
    [InlineData("timing", typeof(MurmurTiming))]
    [InlineData("stage", typeof(Stage))]
    [InlineData("check", typeof(SelfTestItem))]
    [InlineData("label", typeof(Label))]
    [InlineData("sex", typeof(Sex))]
    [InlineData("part", typeof(SoundPart))]
    [InlineData("scenario", typeof(Scenario))]
    public void Every_value_has_its_words(string group, Type type) =>
        Assert.Empty(Enum.GetNames(type).Select(name => $"{group}.{name}").Except(English.Keys));

    [Theory]
    [InlineData(new[] { 2 }, "Could not tell: re-seat sensor 3 and record again")]
    [InlineData(new[] { 0, 2, 4 }, "Could not tell: re-seat sensors 1, 3 and 5 and record again")]
    [InlineData(new[] { 0, 1, 2, 3 }, "Could not tell: re-seat the sensors and record again")]
    public void An_unsure_result_names_the_sensors_to_re_seat(int[] loose, string headline)
    {
        Result result = MadeUp.Result(null, Verdict.Unsure);
        SiteFindings[] sites =
            [.. loose.Select(index => result.Findings.Sites[0] with { Index = index, Name = VestLayout.SiteName(index) })];

        Assert.Equal(headline, Words.English.Headline(result with { Findings = result.Findings with { Sites = sites } }));
    }

    [Fact]
    public void A_file_has_a_stethoscope_and_no_numbered_sensor()
    {
        Result result = MadeUp.Result(null, Verdict.Unsure);
        Findings file = result.Findings with { Sites = [result.Findings.Sites[0] with { Index = 0, Name = "ch1" }] };

        Assert.Equal("Could not tell: re-seat the stethoscope and record again", Words.English.Headline(result with { Findings = file }));
    }

    private static Dictionary<string, string> Read(string file) =>
        XDocument.Load(Path.Combine(Project, "Language", file)).Root.Elements("data")
        .ToDictionary(data => data.Attribute("name").Value, data => data.Element("value").Value);

    [GeneratedRegex(@"\{\d[^}]*\}")]
    private static partial Regex Placeholder();

    /// <summary>A key alone, or the two of a conditional.</summary>
    [GeneratedRegex("""\b(T|[wW]ords|English|other)\[([^\]"]*\? "(?<key>[\w.]+)" : )*"(?<key>[\w.]+)["]""")]
    private static partial Regex Lookup();
}
