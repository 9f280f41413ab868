namespace HeartSynth.Signals.Tests;

public sealed class SegmentTests : FolderTest
{
    private static readonly Segment[] Expected = [new(0, 0.125, HeartState.S1), new(0.125, 1.5, HeartState.Systole)];

    [Theory]
    [InlineData("0\t0.125\t1\r\n0.125\t1.5\t2\r\n")]
    [InlineData("\uFEFFVisit 7\nstart;end;state\n0;0,125;1;\n;;\n0,125;1,5;2;")]
    [InlineData("0, 0.125, S1\n0.125, 1.5, systole")]
    [InlineData("\"0\",\"0,125\",\"1\"\n\"0,125\",\"1,5\",\"2\"")]
    [InlineData("# made by a script\n1.25e-01 1.5e+00 2.0e+00\n0 0.125 1.0")]
    public void Every_way_of_saving_gives_the_same_segments(string text) => Assert.Equal(Expected, Segments.Read(Save("s.tsv", text)));

    [Theory]
    [InlineData("0\t1\t1\n1\t2", "line 2: \"1 2\" is not a start, an end and a state")]
    [InlineData("0\t1\t28", "line 1: the state \"28\"")]
    [InlineData("0\t1\t1\n2\t1\t2", "line 2: 2 to 1 is not a span")]
    [InlineData("0\tNaN\t1", "line 1")]
    [InlineData("0\t71332\t1", "not a span of seconds")]
    [InlineData("start\tend\tstate\n", "holds no segments")]
    public void A_bad_line_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Segments.Read(Save("s.tsv", text))).Cause);

    [Fact]
    public void They_are_written_with_tabs_and_points_in_any_culture()
    {
        System.Globalization.CultureInfo.CurrentCulture = new("es-ES");

        Segments.Write(PathOf("s.tsv"), Expected);

        Assert.Equal("0.0000\t0.1250\t1\n0.1250\t1.5000\t2\n", File.ReadAllText(PathOf("s.tsv")));
    }
}
