namespace HeartSynth.Signals.Tests;

public sealed class WfdbAnnotationTests : FolderTest
{
    // A rhythm change at 18 with "(N"; a beat at 77 with a subtype; a jump of 65536; a ventricular beat 3 later; the end.
    private static readonly byte[] Marks =
        Convert.FromHexString("1270" + "03FC284E0000" + "3B04" + "01F4" + "00EC01000000" + "0314" + "0000");

    public WfdbAnnotationTests() => Save("r.hea", "r 1 100\nr.dat 16");

    [Fact]
    public void Text_modifiers_and_jumps_are_understood()
    {
        string path = Save("r.atr", Marks);

        Assert.Equal([new(0.18, 28, "(N"), new(0.77, 1, ""), new(656.16, 5, "")], WfdbAnnotations.Read(path));
        Assert.Equal([0.77, 656.16], WfdbAnnotations.ReadBeatSeconds(path));
    }

    [Fact]
    public void A_time_resolution_in_the_file_overrides_the_header() =>
        Assert.Equal(
            new WfdbAnnotation(0.018, 28, "(N"),
            WfdbAnnotations.Read(Save("r.atr", [0, 0x58, 24, 0xFC, .. "## time resolution: 1000"u8, .. Marks]))[0]);

    [Fact]
    public void A_file_cut_anywhere_is_refused() =>
        Assert.All(
            Enumerable.Range(0, Marks.Length),
            length => Assert.Throws<InputException>(() => WfdbAnnotations.Read(Save("r.atr", Marks[..length]))));

    [Fact]
    public void Mutated_files_are_read_or_refused() =>
        Property.Mutations([Marks], span: Marks.Length, "\0\xEC\xFC\xFF").ForAll(500, file =>
            Assert.True(Record.Exception(() => WfdbAnnotations.Read(Save("r.atr", file))) is null or InputException));

    [CorpusFact]
    public void Record_100_has_its_published_2273_beats()
    {
        IReadOnlyList<WfdbAnnotation> marks = WfdbAnnotations.Read(Corpus.PathOf("ecg/100.atr"));

        Assert.Equal((2274, 2273, 77 / 360.0), (marks.Count, marks.Count(mark => mark.IsBeat), marks[1].Seconds));
    }
}
