namespace HeartSynth.Signals.Tests;

public class RecordingFileTests
{
    [Theory]
    [InlineData("long.wav")]
    [InlineData("long.hea")]
    public void Stretches_are_the_whole_recording_in_pieces(string name)
    {
        using var folder = new TempFolder();
        var random = new Random(1);
        float[] Noise() => [.. Enumerable.Range(0, 25_500).Select(_ => random.Next(-999, 999) / 1024f)];
        var recording = new Recording(1001, [new("pcg", ChannelKind.Sound, Noise()), new("ecg", ChannelKind.Ecg, Noise())]);
        if (name.EndsWith(".wav", StringComparison.Ordinal))
        {
            WavWriter.Write(folder.PathOf(name), recording, WavEncoding.Pcm24);
        }
        else
        {
            WfdbWriter.Write(folder.PathOf(name), recording);
        }

        using var file = RecordingFile.Open(folder.PathOf(name));
        Recording[] stretches = [file.Read(0, 9), file.Read(9, 10), file.Read(19, 10)];

        Assert.Equal((1001, 25_500L), (file.SampleRateHz, file.SampleCount));
        Assert.Equal(recording.Sounds[0].Samples, stretches.SelectMany(stretch => stretch.Sounds[0].Samples));
        Assert.Equal(recording.Ecg.Samples, stretches.SelectMany(stretch => stretch.Ecg.Samples));
    }
}
