using System.Text.Json;

namespace HeartSynth.Lab.Tests.Commands;

/// <summary>
/// The shipped weights on real patients that they never saw. These also catch a change to the inputs that the weights expect.
/// </summary>
public sealed class PublishedFiguresTests : LabTest
{
    [CorpusTheory]
    [InlineData("circor.csv", 0.975)]
    [InlineData("cinc2016.csv", 0.96)]
    public void The_segmenter_keeps_its_F1(string manifest, double least)
    {
        JsonElement all = Lab("evaluate", "segmenter", Corpus.PathOf(manifest), "--json").Json[^1];

        Assert.InRange(all.GetProperty("patients").GetInt32(), 70, int.MaxValue);
        Assert.InRange(all.GetProperty("semiMarkov").GetProperty("value").GetDouble(), least, 1);
    }

    [CorpusFact]
    public void The_CNN_keeps_its_AUC()
    {
        JsonElement[] lines = Lab("evaluate", "cnn", Corpus.PathOf("circor.csv"), "--json").Json;

        Assert.Equal(["screen", "network"], lines.Select(line => line.GetProperty("answer").GetString()));
        Assert.InRange(lines[1].GetProperty("abnormal").GetInt32(), 20, int.MaxValue);
        Assert.InRange(lines[1].GetProperty("auc").GetProperty("value").GetDouble(), 0.97, 1);
    }
}
