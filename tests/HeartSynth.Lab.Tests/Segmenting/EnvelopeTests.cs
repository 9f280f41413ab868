using System.Numerics;
using System.Numerics.Tensors;
using HeartSynth.Neural.Segmenting;
using HeartSynth.Neural.Training;
using NWaves.Transforms.Wavelets;

namespace HeartSynth.Lab.Tests.Segmenting;

public sealed class EnvelopeTests : LabTest
{
    public static TheoryData<string> EnvelopeNames => [.. Enum.GetNames<SegmenterInput>().Except([nameof(SegmenterInput.Raw)])];

    [Theory]
    [MemberData(nameof(EnvelopeNames))]
    public void Each_envelope_rises_at_a_heart_sound_without_lag(string name)
    {
        const int Centre = 1700;
        float[] sound = [.. WhiteNoise(3000).Select((noise, n) =>
            (0.05f * noise) + (float)(Math.Exp(-Math.Pow((n - Centre) / 35.0, 2)) * (Math.Sin(0.2 * n) + Math.Sin(0.33 * n))))];

        float[] envelope = new Envelopes(sound).Of(Enum.Parse<SegmenterInput>(name))[0];

        float level = (envelope.Max() + envelope.Average()) / 2;
        Assert.Equal(sound.Length, envelope.Length);
        Assert.Equal(Centre, Enumerable.Range(0, envelope.Length).Where(n => envelope[n] > level).Average(), tolerance: 15);
    }

    [Fact]
    public void The_Hilbert_envelope_of_a_modulated_tone_is_its_modulation()
    {
        static double Modulation(int n) => (2 + Math.Cos(2 * Math.PI * n / 500)) / 3;
        float[] tone = [.. Enumerable.Range(0, 3001).Select(n => (float)(Modulation(n) * Math.Cos(2 * Math.PI * n / 10)))];

        float[] envelope = new Envelopes(tone).Of(SegmenterInput.Hilbert)[0];

        Assert.All(Enumerable.Range(300, 2400), n => Assert.Equal(Modulation(n), envelope[n] / envelope[1500], tolerance: 0.001));
    }

    [Fact]
    public void The_wavelet_has_the_response_of_the_db6_taps_in_NWaves()
    {
        var db6 = new Wavelet("db6");
        static double Gain(float[] taps, double hz) =>
            taps.Select((tap, n) => Complex.FromPolarCoordinates(tap, 2 * Math.PI * n * hz / 1000))
            .Aggregate(Complex.Add).Magnitude / Math.Sqrt(2);

        Assert.All(Enumerable.Range(0, 200), hz => Assert.Equal(
            Gain(db6.LoD, hz) * Gain(db6.LoD, 2 * hz) * Gain(db6.LoD, 4 * hz) * Gain(db6.HiD, 8 * hz),
            Envelopes.DetailGain(hz, level: 4),
            tolerance: 1e-5));
    }

    [Theory]
    [InlineData("Cpu")]
    [InlineData("Paper")]
    public void Frames_do_not_depend_on_gain_or_polarity_and_silence_stays_finite(string preset)
    {
        SegmenterArchitecture design = SegmenterArchitecture.Of(Enum.Parse<Preset>(preset));
        float[] sound = Patient(1, seconds: 3).Recording.Sounds[0].Samples;

        float[][] frames = SegmenterFrames.Of(sound, design);
        float[][] faint = SegmenterFrames.Of(Array.ConvertAll(sound, sample => sample / -1024), design);

        Assert.Equal(design.Channels, frames.Length);
        Assert.All(frames.Zip(faint), pair =>
            Assert.All(pair.First.Zip(pair.Second), two => Assert.Equal(Math.Abs(two.First), Math.Abs(two.Second), 1e-3)));
        Assert.All(SegmenterFrames.Of(new float[1001], design), channel => Assert.True(channel.All(float.IsFinite)));
    }

    [Fact]
    public void Added_noise_has_the_ratio_asked_for()
    {
        float[] sound = Patient(1).Recording.Sounds[0].Samples;

        float[] noisy = SegmenterExample.WithNoise(sound, snrDb: 5, new Random(1));

        Assert.Equal(5, 20 * Math.Log10(TensorPrimitives.Norm(sound) / TensorPrimitives.Distance(sound, noisy)), tolerance: 0.2);
    }
}
