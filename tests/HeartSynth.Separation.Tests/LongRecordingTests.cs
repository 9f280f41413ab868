using HeartSynth.Signals;

namespace HeartSynth.Separation.Tests;

public sealed class LongRecordingTests : IDisposable
{
    private static readonly Chest Long = new(seconds: 70.3);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_goes_through_in_short_stretches_and_gives_what_memory_gives()
    {
        var seen = new List<double>();
        BeatLocator known = Separator.Known(Long.Segments);

        SeparationSummary summary = Separate((stretch, start) =>
        {
            seen.Add(stretch.DurationSeconds);
            return known(stretch, start);
        });

        SeparatedRecording whole = Separator.Separate(Long.Recording, Long.Segments);
        (Recording heart, Recording lung) = (RecordingReader.Read(_folder.PathOf("h.wav")), RecordingReader.Read(_folder.PathOf("l.wav")));
        Assert.Equal(3, seen.Count);
        Assert.All(seen, seconds => Assert.InRange(seconds, 15, 32));
        Assert.Equal(whole.Summary, summary);
        Assert.Equal(whole.Heart.Channels[0].Samples, heart.Channels[0].Samples);
        Assert.Empty(heart.Warnings);
        Chest.AssertSum(Long.Recording, heart, lung);
    }

    [Fact]
    public void The_joins_are_as_good_as_the_rest()
    {
        float[] lung = Separator.Separate(Long.Recording, Long.Segments).Lung.Channels[0].Samples;

        Assert.All(
            Enumerable.Range(0, 35).Select(pair => (pair * 4000)..((pair + 1) * 4000)),
            span => Assert.InRange(Chest.SdrDb(Long.Lung.AsSpan(span), lung.AsSpan(span)), 6, 40));
    }

    [Fact]
    public void A_failure_midway_leaves_the_earlier_outputs_as_they_were()
    {
        File.WriteAllText(_folder.PathOf("h.wav"), "earlier");

        Assert.Throws<InvalidOperationException>(() => Separate((_, start) => start == 0 ? null : throw new InvalidOperationException()));

        Assert.Equal(["h.wav", "in.wav"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
        Assert.Equal("earlier", File.ReadAllText(_folder.PathOf("h.wav")));
    }

    private SeparationSummary Separate(BeatLocator locate)
    {
        WavWriter.Write(_folder.PathOf("in.wav"), Long.Recording, WavEncoding.Float32);
        using var input = RecordingFile.Open(_folder.PathOf("in.wav"));
        return Separator.SeparateFile(input, _folder.PathOf("h.wav"), _folder.PathOf("l.wav"), locate, null);
    }
}
