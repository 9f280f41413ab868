using HeartSynth.Screening.Evaluation;
using HeartSynth.Signals;

namespace HeartSynth.Lab.Tests.Commands;

public sealed class SegmentCommandTests : LabTest
{
    [Theory]
    [InlineData("semi-markov")]
    [InlineData("thesis")]
    public void A_beat_is_segmented_noise_is_warned_of_and_silence_is_refused(string decoder)
    {
        ManifestRow patient = SavePatients(1)[0];
        string noise = Save("noise.wav", Mono(WhiteNoise(10_000)));
        string silence = Save("silence.wav", Mono(new float[10_000]));

        CommandResult result = Lab("segment", patient.Path, noise, silence, "--decoder", decoder, "--out", Folder.PathOf("out"), "--json");

        Assert.Equal((1, 2), (result.ExitCode, result.Json.Length));
        Assert.InRange(SegmentationCounts.Of(Segments.Read(patient.SegmentsPath!), Segments.Read(Folder.PathOf("out/0.tsv"))).F1, 0.9, 1);
        Assert.Equal(
            [$"warning: {noise}: no clear beat was heard, so these segments are a guess", $"error: {silence}: holds no heart sound"],
            result.Error.Trim().Split(Environment.NewLine));
        Assert.False(File.Exists(Folder.PathOf("out/silence.tsv")));
    }
}
