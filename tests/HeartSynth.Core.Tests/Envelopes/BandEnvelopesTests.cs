using HeartSynth.Core.Envelopes;

namespace HeartSynth.Core.Tests.Envelopes;

public class BandEnvelopesTests
{
    private const int Top = Capture.FullScale - 1;

    public static TheoryData<string> Inputs => ["heart", "quiet noise", "random rails", "2", "4", "8", "16", "26", "64"];

    /// <summary>The numbers are periods of full-scale square waves, which drive each filter as hard as anything can.</summary>
    [Theory]
    [MemberData(nameof(Inputs))]
    public void Levels_are_within_half_a_decibel_of_floating_point(string input)
    {
        var random = new Random(1);
        int[] samples = input switch
        {
            "heart" => Patients.CaptureOf(Patients.Healthy).Microphones[0][..4000],
            "quiet noise" => Waves.Noise(4000, 1, amplitude: 5000),
            "random rails" => Waves.Of(4000, _ => random.Next(2) == 0 ? Top : -Top),
            _ => Waves.Of(4000, n => n / (int.Parse(input, provider: null) / 2) % 2 == 0 ? Top : -Top),
        };
        samples[0] = 0;
        var bands = new BandEnvelopes(samples, 200);
        (double[][] signals, double[] low) = Reference(samples);

        int compared = 0;
        foreach ((int band, double[] signal) in signals.Index())
        {
            // Rounding leaves a few codes where floating point leaves none.
            foreach ((int frame, double sum) in
                signal.Chunk(signal.Length / 200).Select(chunk => chunk.Sum(Math.Abs)).Index().Where(pair => pair.Item > 2000))
            {
                Assert.InRange(Waves.Level(bands.Levels[frame], band) - (16 * Math.Log2(sum)), -1.3, 1.3);
                compared++;
            }
        }

        Assert.InRange(compared, 200, 800);
        Assert.All(low.Zip(bands.Low), pair => Assert.InRange(pair.First - pair.Second, -5, 5));
    }

    [Theory]
    [InlineData(35, 0)]
    [InlineData(90, 1)]
    [InlineData(180, 2)]
    [InlineData(370, 3)]
    public void A_tone_is_loudest_in_its_own_band(int hz, int band)
    {
        long levels = new BandEnvelopes(Waves.Tone(hz, 1000), 50).Levels[40];
        Assert.All(
            Enumerable.Range(0, 4).Except([band]),
            other => Assert.InRange(Waves.Level(levels, band) - Waves.Level(levels, other), 16, 500));
    }

    [Fact]
    public void Rumble_is_forty_decibels_down_in_the_murmur_bands()
    {
        int passed = Waves.Level(new BandEnvelopes(Waves.Tone(180, 1000), 50).Levels[40], 2);
        Assert.All(new BandEnvelopes(Waves.Tone(10, 1000), 50).Levels[10..], levels =>
            Assert.All([1, 2, 3], band => Assert.InRange((passed - Waves.Level(levels, band)) * 6.02 / 16, 40, 200)));
    }

    [Fact]
    public void An_offset_makes_no_click() =>
        Assert.All(new BandEnvelopes(Waves.Of(400, _ => -5_000_000), 20).Levels, levels => Assert.Equal(0, levels));

    [Fact]
    public void Samples_at_the_rails_are_counted() =>
        Assert.Equal(250, new BandEnvelopes(Waves.Of(4000, n => n < 500 ? Top : n < 1000 ? -Top : 8_000_000), 200).ClippedPerMille);

    private static (double[][] Bands, double[] Low) Reference(int[] samples)
    {
        (double[] lowHalf, double[] band3) = Split([.. samples.Select(x => (double)x)]);
        (double[] lowQuarter, double[] band2) = Split(lowHalf);
        double[] low = [.. lowQuarter.Select(x => x / 4)];
        return ([Waves.Filter([1, -1, -1, 1], [1, -1, 0.5], low), Waves.Filter([1, -3, 3, -1], [1, 0, 1 / 3.0], low), band2, band3], low);
    }

    private static (double[] Low, double[] High) Split(double[] x)
    {
        double[] early = Waves.Filter([9 / 16.0, 1], [1, 9 / 16.0], [.. x.Where((_, n) => n % 2 == 0)]);
        double[] late = Waves.Filter([1 / 8.0, 1], [1, 1 / 8.0], [.. x.Where((_, n) => n % 2 == 1)]);
        return ([.. late.Zip(early, (a, b) => a + b)], [.. late.Zip(early, (a, b) => a - b)]);
    }
}
