using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Segmenting;

namespace HeartSynth.Core.Tests.Segmenting;

public class EmissionTests
{
    private static readonly BandEnvelopes Heart = new(Patients.CaptureOf(Patients.Healthy).Microphones[0], 750);

    [Fact]
    public void Observations_are_levels_less_their_median_over_their_mean_deviation()
    {
        int[] observed = Observations.Of([Heart]);
        for (int band = 0; band < BandEnvelopes.Bands; band++)
        {
            double[] levels = [.. Heart.Levels.Select(packed => (double)Waves.Level(packed, band))];
            double median = levels.Order().ElementAt(374), deviation = levels.Average(level => Math.Abs(level - median));
            foreach ((int frame, double level) in levels.Index())
            {
                Assert.InRange(observed[((frame + 2) * 5) + band] - Math.Clamp(8 * (level - median) / deviation, -31, 31), -0.6, 0.6);
            }
        }
    }

    [Fact]
    public void The_packed_network_equals_floating_point_on_a_heart() =>
        AssertMatches(Patients.Murmur.Content.Network.Weights, Observations.Of([Heart]));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    [InlineData(-1, 1)]
    public void No_lane_spills_at_the_largest_weights_that_are_allowed(int unitSign, int outputSign)
    {
        int[] weights =
        [
            .. Enumerable.Range(0, 16).SelectMany(_ => Enumerable.Repeat(21 * unitSign, 25).Append(108 * unitSign)),
            .. Enumerable.Range(0, 3).SelectMany(_ => Enumerable.Repeat(128 * outputSign, 16).Append(0)),
        ];
        Assert.True(EmissionNetwork.Fits(weights));
        AssertMatches(weights, [.. Enumerable.Repeat(31, 25), .. Enumerable.Repeat(-31, 25)]);

        weights[25] += unitSign;
        Assert.False(EmissionNetwork.Fits(weights));
    }

    private static void AssertMatches(int[] weights, int[] observed)
    {
        int[][] actual = new EmissionNetwork(weights).Run(observed);
        for (int frame = 0; frame < actual[0].Length; frame++)
        {
            double[] units = [.. weights[..(16 * 26)].Chunk(26)
                .Select(row => Math.Max(0, row[25] + row[..25].Select((w, i) => w * observed[(frame * 5) + i]).Sum()) / 32.0)];
            foreach ((int output, int[] row) in weights[(16 * 26)..].Chunk(17).Index())
            {
                // Each unit, and the sum, may lose up to one to truncation.
                double slack = 1 + (row[..16].Sum(Math.Abs) / 64.0);
                Assert.InRange(actual[output][frame] - row[16] - (row.Zip(units, (w, unit) => w * unit).Sum() / 64), -slack, slack);
            }
        }
    }
}
