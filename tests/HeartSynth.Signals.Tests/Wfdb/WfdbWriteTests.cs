using CsCheck;

namespace HeartSynth.Signals.Tests;

public sealed class WfdbWriteTests : FolderTest
{
    [Fact]
    public void The_header_and_the_bytes_follow_the_specification()
    {
        Channel[] channels =
        [
            new("apex", ChannelKind.Sound, [0.5f, -1f]),
            new("II", ChannelKind.Ecg, [3 / 32768f, 4 / 32768f]) { Calibration = new Calibration(32.768, "mV") },
        ];

        WfdbWriter.Write(PathOf("my visit.hea"), new Recording(1000, channels));

        Assert.Equal(
            ["my_visit 2 1000 2", "my_visit.dat 16 32768(0)/NU 16 0 16384 -16383 0 PCG apex", "my_visit.dat 16 1000(0)/mV 16 0 3 7 0 II"],
            File.ReadLines(PathOf("my visit.hea")).Where(line => line[0] != '#'));
        Assert.Equal("0040030001800400", Convert.ToHexString(File.ReadAllBytes(PathOf("my_visit.dat"))));
    }

    [Fact]
    public void Any_recording_survives_a_write_and_a_read() =>
        Gen.Select(Gen.OneOfConst(16, 24, 32), Gen.Int[1, 200], Gen.Int[3, 8]).SelectMany((bits, count, channelCount) =>
            Gen.Select(Gen.Short[-32767, 32767].Array[count], Gen.Enum<ChannelKind>(), Gen.OneOfConst("AV", "V1", "señal 2", "RESP", ""),
                (values, kind, name) => new Channel(name, kind, [.. values.Select(value => value / 32768f)]))
                    .Array[channelCount]
                    .Select(channels => (bits, channels)))
        .ForAll(30, input =>
        {
            var recording = new Recording(2000, input.channels) { Tags = new Dictionary<string, string> { ["origin"] = "two\nlines" } };
            WfdbWriter.Write(PathOf("r.hea"), recording, input.bits);

            Recording read = RecordingReader.Read(PathOf("r.hea"));

            Assert.Equal(
                input.channels.Select(channel => (channel.Name, channel.Kind)),
                read.Channels.Select(channel => (channel.Name, channel.Kind)));
            Assert.Equal(input.channels.Select(channel => channel.Samples), read.Channels.Select(channel => channel.Samples));
            Assert.Equal(recording.Tags, read.Tags);
            Assert.Empty(read.Warnings);
        });

    [Fact]
    public void No_header_is_left_when_the_signal_file_cannot_be_written()
    {
        Directory.CreateDirectory(PathOf("r.dat"));

        IOException error = Assert.ThrowsAny<IOException>(() => WfdbWriter.Write(PathOf("r.hea"), TestSignals.Mono([0f], 1000)));

        Assert.Equal($"{PathOf("r.dat")}: cannot be written: it is a folder", error.Message);
        Assert.Empty(Directory.GetFiles(Root));
    }
}
