using System.IO.Compression;
using System.Text.Json.Nodes;
using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Tests.Checkpoints;

public sealed class CheckpointTests : LabTest
{
    private static readonly string Fixture = Repository.PathOf("host/HeartSynth.Neural/Weights/segmenter.hsm");

    [Theory]
    [InlineData("segmenter")]
    [InlineData("cnn")]
    public void A_shipped_checkpoint_is_small_finished_and_says_what_it_learned_from(string model)
    {
        string path = Repository.PathOf($"host/HeartSynth.Neural/Weights/{model}.hsm");

        ModelCard card = Checkpoint.Open(path).Card;

        Assert.InRange(new FileInfo(path).Length, 1, 5_000_000);
        Assert.Equal((1, model, card.Settings.Steps), (card.Format, card.Model, card.StepsDone));
        Assert.True(card.Data.Recordings["circor"] > 1000);
        Assert.Empty(card.DifferencesFrom(Checkpoint.Open(model).Card));
    }

    [Theory]
    [InlineData("format", "2", "has checkpoint format 2")]
    [InlineData("model", "\"cnn\"", "holds a cnn model, where a segmenter is needed")]
    [InlineData("data", "null", "card is not understood")]
    [InlineData("architecture", "[]", "architecture is not understood")]
    [InlineData("architecture.filters", "16", "does not fit the architecture")]
    [InlineData("architecture.filters", "2000000000", "architecture is impossible")]
    [InlineData("architecture.frameMs", "0", "architecture is impossible")]
    public void A_card_that_cannot_be_followed_is_refused_with_its_cause(string property, string json, string cause)
    {
        string path = Folder.PathOf("edited.hsm");
        File.Copy(Fixture, path);
        using (ZipArchive archive = ZipFile.Open(path, ZipArchiveMode.Update))
        using (Stream stream = archive.GetEntry("card.json")!.Open())
        {
            JsonNode card = JsonNode.Parse(stream)!;
            string[] names = property.Split('.');
            (names.Length == 1 ? card : card[names[0]]!)[names[^1]] = JsonNode.Parse(json);
            stream.SetLength(0);
            System.Text.Json.JsonSerializer.Serialize(stream, card);
        }

        Assert.Contains(cause, Assert.Throws<InputException>(() => new NeuralSegmenter(Checkpoint.Open(path), Cpu)).Message);
    }

    [Fact]
    public void A_file_cut_short_or_with_one_wrong_bit_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Fixture);
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            // Clear of the archive's own headers, whose dates and flags may change without harm.
            byte[] bytes = trial % 3 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            if (bytes.Length == whole.Length)
            {
                bytes[random.Next(whole.Length / 2, whole.Length * 9 / 10)] ^= (byte)(1 << random.Next(8));
            }

            File.WriteAllBytes(Folder.PathOf("damaged.hsm"), bytes);
            Assert.Contains("damaged", Assert.Throws<InputException>(() => Checkpoint.Open(Folder.PathOf("damaged.hsm"))).Cause);
        }
    }
}
