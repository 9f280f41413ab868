using HeartSynth.Cli.Common;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Tests;

[Collection(nameof(StandardError))]
public sealed class OutputNamesTests : FileCommandTest
{
    [Theory]
    [InlineData("a/x.wav b/y.1.wav", "x y.1", false)]
    [InlineData("x.wav sub/../x.wav", "x x", false)]
    [InlineData("set/a/x.wav set/b/c/x.wav y.wav", "a_x b_c_x y", true)]
    [InlineData("x.wav x.hea X.WAV", "x x_2 X_3", true)]
    [InlineData("a/x.wav b/x.wav a_x.wav", "a_x_2 b_x a_x", true)]
    public void Different_inputs_never_share_a_name(string paths, string expected, bool warns)
    {
        ManifestRow[] rows = [.. paths.Split(' ').Select(path => new ManifestRow(Folder.PathOf(path)))];
        OutputNames names = null;

        string[] warnings = StandardError.LinesOf(() => names = new OutputNames("out", rows, ".tsv"));

        Assert.Equal(expected.Split(' ').Select(name => Path.Combine("out", name + ".tsv")), rows.Select(row => names.PathOf(row, ".tsv")));
        Assert.Equal(warns ? 1 : 0, warnings.Length);
    }

    [Fact]
    public void Reference_segments_and_other_inputs_are_not_overwritten()
    {
        File.WriteAllText(Folder.PathOf("a.tsv"), "0\t1\t1");
        ManifestRow[] rows = [new(SaveTone("a.wav")) { SegmentsPath = Folder.PathOf("a.tsv") }, new(SaveTone("a.heart.wav"))];

        Assert.Throws<UsageException>(() => new OutputNames(Folder.Root, rows, ".tsv"));
        Assert.Throws<UsageException>(() => new OutputNames(Folder.Root, rows, ".heart.wav"));
        Assert.Equal(Folder.PathOf("a.png"), new OutputNames(Folder.Root, rows, ".png").PathOf(rows[0], ".png"));
    }

    [ProgramFact("ln")]
    public void An_input_is_recognised_through_a_link()
    {
        var guard = new InputGuard([SaveTone("real/a.wav")]);
        Directory.CreateSymbolicLink(Folder.PathOf("link"), "real");

        Assert.Throws<UsageException>(() => guard.Check(Folder.PathOf("link/a.wav")));
    }
}
