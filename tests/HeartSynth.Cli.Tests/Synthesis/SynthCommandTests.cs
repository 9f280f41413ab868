using HeartSynth.Signals;

namespace HeartSynth.Cli.Tests.Synthesis;

public sealed class SynthCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Every_file_is_marked_synthetic_in_the_manifest_and_in_itself()
    {
        CommandResult result = Synth("síntesis a", "--kind MR --count 2 --vest --af --grade 4 --heart-rate 90 --sample-rate 2000 --json");

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        IReadOnlyList<ManifestRow> rows = Manifest.Read(_temp.PathOf("síntesis a/manifest.csv"));
        Assert.Equal(2, rows.DistinctBy(row => row.Patient).Count());
        Assert.Equal(rows.Select(row => row.Path), result.Json.Select(line => line.GetProperty("path").GetString()));
        Assert.All(rows, row =>
        {
            Recording recording = RecordingReader.Read(row.Path);
            Assert.Equal(("parametric", Label.Abnormal), (row["origin"], row.Label));
            Assert.Equal(("mr af", "4", "90"), (row["findings"], row["grade"], row["heart_rate"]));
            Assert.Equal(
                ("true", "parametric", row.Patient), (recording.Tags["synthetic"], recording.Tags["origin"], recording.Tags["patient"]));
            Assert.Equal(
                (7, "ECG", 2000, 3.0), (recording.Sounds.Count, recording.Ecg?.Name, recording.SampleRateHz, recording.DurationSeconds));
            Assert.Equal(3, Segments.Read(row.SegmentsPath!)[^1].EndSeconds);
            Assert.InRange(File.ReadAllLines(row.PathIn("beats")!).Length, 3, 7);
        });
    }

    [Fact]
    public void Joined_shards_equal_one_run_byte_for_byte()
    {
        const string Run = "--kind abnormal --count 5 --seed 9";
        Synth("whole", Run);
        Synth("parts", Run + " --shard 2/2");
        CommandResult early = Command.Run("synth", "join", _temp.PathOf("parts"));
        Synth("parts", Run + " --shard 1/2");

        CommandResult joined = Command.Run("synth", "join", _temp.PathOf("parts"));

        Assert.Equal((1, 0), (early.ExitCode, joined.ExitCode));
        Assert.Contains("lacks shard 1 of 2", early.Error, StringComparison.Ordinal);
        Assert.Equal(11, Contents("whole").Count);
        Assert.Equal(Contents("whole"), Contents("parts"));
    }

    [Theory]
    [InlineData("--kind gallop", "one of normal, abnormal")]
    [InlineData("--kind normal --count 0", "--count must be from 1")]
    [InlineData("--kind normal --heart-rate 300", "from 30 to 200")]
    [InlineData("--kind normal --site 3", "one of AV, PV")]
    [InlineData("--kind normal --shard 3/2", "--shard must be I/N")]
    public void Wrong_usage_names_the_cause_and_writes_nothing(string arguments, string cause)
    {
        CommandResult result = Synth("out", arguments);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_temp.Root));
    }

    [Fact]
    public void A_manifest_of_real_recordings_is_left_alone()
    {
        File.WriteAllText(_temp.PathOf("manifest.csv"), "path,label\nvisit.wav,normal\n");

        CommandResult result = Synth("", "--kind normal");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("not synthesised", result.Error, StringComparison.Ordinal);
        Assert.Equal("path,label\nvisit.wav,normal\n", File.ReadAllText(Assert.Single(Directory.GetFiles(_temp.Root))));
    }

    private CommandResult Synth(string folder, string arguments) =>
        Command.Run(["synth", "--out", _temp.PathOf(folder), "--seconds", "3", .. arguments.Split(' ')]);

    private Dictionary<string, byte[]> Contents(string folder) =>
        Directory.GetFiles(_temp.PathOf(folder)).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
}
