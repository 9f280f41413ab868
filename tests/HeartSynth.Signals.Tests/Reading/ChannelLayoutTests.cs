using static HeartSynth.Signals.Tests.TestSignals;

namespace HeartSynth.Signals.Tests;

public sealed class ChannelLayoutTests : FolderTest
{
    private static readonly float[] Sound = Beats(2000).Rounded(16);

    [Theory]
    [InlineData(8, null, "SSSSSSSE")]
    [InlineData(8, 1, "ESSSSSSS")]
    [InlineData(8, 0, "SSSSSSSS")]
    [InlineData(7, null, "SSSSSSS")]
    [InlineData(2, null, "SS")]
    [InlineData(2, 2, "SE")]
    [InlineData(1, 1, "E")]
    public void The_ECG_is_the_channel_named_or_the_last_of_eight(int count, int? ecgChannel, string kinds)
    {
        byte[] file = RawWav.Of(2000, [.. Enumerable.Range(1, count).Select(seed => Beats(2000, 1, seed))]);

        Assert.Equal(kinds, Kinds(RawWav.Read(file, new ReadOptions { EcgChannel = ecgChannel })));
    }

    [Fact]
    public void An_ECG_channel_that_the_file_lacks_is_an_error() =>
        Assert.Equal(
            "x.wav: has 1 channel, so channel 2 cannot be its ECG",
            RawWav.Refusal(RawWav.Of(2000, Sound), new ReadOptions { EcgChannel = 2 }));

    [Fact]
    public void A_written_file_remembers_its_channels()
    {
        var lead = new Channel("II", ChannelKind.Ecg, Sound) { Calibration = new Calibration(20.48, "mV"), MissingSamples = 7 };
        byte[] file = RawWav.Written(new Recording(2000, [lead, new Channel("MV", ChannelKind.Sound, Sound)]));

        Recording read = RawWav.Read(file);

        Assert.Equal(
            ("II", lead.Calibration, 7, "MV"),
            (read.Ecg.Name, read.Ecg.Calibration, read.Ecg.MissingSamples, Assert.Single(read.Sounds).Name));
        Assert.Empty(read.Tags);
        Assert.Equal("S", Kinds(RawWav.Read(file, new ReadOptions { EcgChannel = 0 })));
    }

    [Fact]
    public void Tags_about_channels_that_an_editor_has_removed_are_ignored()
    {
        byte[] list = RawWav.Chunk("LIST", [.. "INFO"u8, .. RawWav.Chunk("ICMT", [.. "channel-1=II\nchannel-1-kind=ecg\nchannel-2=MV"u8])]);

        Assert.Equal("S", Kinds(RawWav.Read(RawWav.Riff(RawWav.Format(), list, RawWav.Chunk("data", RawWav.Pcm16(Sound))))));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    [InlineData(0.3, 1)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void Twin_channels_are_one_site(double left, double right)
    {
        byte[] file = RawWav.Of(2000, Sound.Times(left), Sound.Times(right));

        Recording read = RawWav.Read(file);

        Assert.Equal(Sound, Assert.Single(read.Channels).Samples);
        Assert.Equal(left * right == 0, read.Warnings.Any(warning => warning.Contains("is silent")));
        Assert.Equal(2, RawWav.Read(file, new ReadOptions { KeepTwinChannels = true }).Channels.Count);
    }

    [ProgramTheory("sox")]
    [InlineData("8", "0.2")]
    [InlineData("16", "0.002")]
    public void Twins_with_dither_of_their_own_are_one_site(string bits, string gain)
    {
        Sox.Run(
            Save("mono.wav", RawWav.Of(2000, Sound)), "-b", bits, PathOf("stereo.wav"),
            "rate", "44100", "vol", gain, "channels", "2", "dither");
        Recording both = RecordingReader.Read(PathOf("stereo.wav"), new ReadOptions { KeepTwinChannels = true });

        Assert.NotEqual(both.Channels[0].Samples, both.Channels[1].Samples);
        Assert.Single(RecordingReader.Read(PathOf("stereo.wav"), new ReadOptions { ResampleToHz = 1000 }).Channels);
    }

    [Fact]
    public void A_faint_sound_in_only_one_channel_keeps_both()
    {
        // 30 dB below the beats, as a soft murmur may be.
        float[] withMurmur = [.. Sound.Zip(Tone(200, 2000, 5, amplitude: 0.008), (beat, murmur) => beat + murmur)];

        Assert.Equal(2, RawWav.Read(RawWav.Of(2000, Sound, withMurmur)).Channels.Count);
    }

    [Fact]
    public void A_named_site_that_is_silent_is_not_hidden()
    {
        var recording = new Recording(
            2000,
            [new Channel("AV", ChannelKind.Sound, Sound), new Channel("MV", ChannelKind.Sound, new float[Sound.Length])]);

        Assert.Equal(["AV", "MV"], RawWav.Read(RawWav.Written(recording)).Channels.Select(channel => channel.Name));
    }

    private static string Kinds(Recording recording) => string.Concat(recording.Channels.Select(channel => channel.Kind.ToString()[0]));
}
