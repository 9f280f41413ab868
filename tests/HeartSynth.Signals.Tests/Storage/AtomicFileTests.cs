namespace HeartSynth.Signals.Tests;

public sealed class AtomicFileTests : FolderTest
{
    [Fact]
    public void The_old_file_stands_until_the_new_one_is_whole()
    {
        string path = Save("a.txt", "old");

        AtomicFile.WriteText(path, text =>
        {
            text.Write("new");
            text.Flush();
            Assert.Equal("old", File.ReadAllText(path));
        });

        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(Root));
    }

    [Fact]
    public void A_write_that_fails_midway_names_the_file_and_leaves_the_old_one()
    {
        string path = Save("a.txt", "old");

        IOException error = Assert.ThrowsAny<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device : '/somewhere/.tmp'");
        }));

        Assert.Equal($"{path}: cannot be written: No space left on device", error.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(Root));
    }

    [Fact]
    public void Missing_folders_are_made_and_the_writer_may_close_the_stream()
    {
        AtomicFile.Write(PathOf("a/b/c.txt"), stream =>
        {
            using var writer = new StreamWriter(stream);
            writer.Write("text");
        });

        Assert.Equal("text", File.ReadAllText(PathOf("a/b/c.txt")));
    }

    [ProgramFact("ln")]
    public void A_link_is_written_through_and_not_replaced()
    {
        string target = Save("real/a.txt", "old");
        File.CreateSymbolicLink(PathOf("link.txt"), "real/a.txt");

        AtomicFile.WriteText(PathOf("link.txt"), text => text.Write("new"));

        Assert.Equal("new", File.ReadAllText(target));
    }
}
