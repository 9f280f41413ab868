using HeartSynth.Signals;

namespace HeartSynth.Cli.Tests;

public sealed class DatasetImportTests : FileCommandTest
{
    [Fact]
    public void Folders_become_a_manifest_and_a_file_left_out_sets_the_status()
    {
        SaveTone("set/normal/p1/a.wav");
        SaveTone("set/abnormal/p2/a.wav");
        File.WriteAllText(Folder.PathOf("set/normal/b.mp3"), "ID3");

        CommandResult result =
            Command.Run("dataset", "import", "folders", Folder.PathOf("set"), "--out", Folder.PathOf("set/all.csv"), "--json");

        Assert.Equal((1, 2), (result.ExitCode, result.Json[0].GetProperty("patients").GetInt32()));
        Assert.Contains("b.mp3: is MP3 audio", result.Error);
        Assert.Equal(
            [
                "path,patient,source,label,diagnosis",
                "abnormal/p2/a.wav,set-p2,set,abnormal,abnormal",
                "normal/p1/a.wav,set-p1,set,normal,normal"
            ],
            File.ReadLines(Folder.PathOf("set/all.csv")));
    }

    [Fact]
    public void The_publishers_table_is_not_overwritten()
    {
        SaveTone("a0001.wav");
        string table = Folder.PathOf("REFERENCE.csv");
        File.WriteAllText(table, "a0001,1");

        Assert.Equal(2, Command.Run("dataset", "import", "cinc2016", Folder.Root, "--out", table).ExitCode);
        Assert.Equal("a0001,1", File.ReadAllText(table));
    }

    [Fact]
    public void A_folder_of_another_layout_is_refused()
    {
        SaveTone("a.wav");

        CommandResult result = Command.Run("dataset", "import", "circor", Folder.Root, "--out", Folder.PathOf("m.csv"));

        Assert.Equal((1, false), (result.ExitCode, File.Exists(Folder.PathOf("m.csv"))));
        Assert.Contains("does not hold the CirCor set", result.Error);
    }

    [CorpusFact]
    public void Every_imported_CirCor_row_opens()
    {
        CommandResult result =
            Command.Run("dataset", "import", "circor", Corpus.PathOf("originals/circor"), "--out", Folder.PathOf("m.csv"));

        Assert.Contains("5 recordings of 3 patients; 2 normal, 1 abnormal, 2 unsure; 5 with segments", result.Output);
        Assert.All(Manifest.Read(Folder.PathOf("m.csv")), row =>
            Assert.Equal(RecordingReader.Read(row.Path).DurationSeconds, Segments.Read(row.SegmentsPath)[^1].EndSeconds, 2));
    }
}
