using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;

namespace HeartSynth.Separation.Tests.Factorisation;

public class NmfTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void No_step_raises_the_divergence_which_is_that_of_the_definition(int beta)
    {
        var random = new Random(beta);
        Matrix target = Draw(20, 50, random);
        var nmf = new Nmf(target, Nmf.Start(target, 5, random), beta);
        var divergences = new List<double> { nmf.Divergence() };

        for (int step = 0; step < 40; step++)
        {
            nmf.Step();
            divergences.Add(nmf.Divergence());
        }

        Assert.Equal(divergences.OrderDescending(), divergences);
        Assert.True(divergences[^1] < 0.8 * divergences[0]);
        Assert.Equal(1, divergences[^1] / target.Cells.Zip(nmf.Factors.Product().Cells, (v, r) => Defined(v, r, beta)).Sum(), 1e-3);
    }

    [Theory]
    [InlineData(0, 12, 60)]
    [InlineData(1, 60, 12)]
    [InlineData(2, 12, 60)]
    public void A_matrix_of_low_rank_is_recovered_whichever_side_is_longer(int beta, int rows, int columns)
    {
        var random = new Random(7);
        Matrix target = new Factors(Draw(3, rows, random), Draw(3, columns, random)).Product();

        Factors factors = Nmf.Fit(target, 3, beta, random, maxSteps: 2000, tolerance: 0);

        Assert.InRange(TensorPrimitives.Distance(target.Cells, factors.Product().Cells) / TensorPrimitives.Norm(target.Cells), 0, 0.01);
    }

    private static Matrix Draw(int rows, int columns, Random random) =>
        new(rows, [.. Enumerable.Range(0, rows * columns).Select(_ => 0.01f + MathF.Pow(random.NextSingle(), 3))]);

    private static double Defined(double v, double r, int beta) => beta switch
    {
        0 => (v / r) - Math.Log(v / r) - 1,
        1 => (v * Math.Log(v / r)) - v + r,
        _ => (v - r) * (v - r) / 2,
    };
}
