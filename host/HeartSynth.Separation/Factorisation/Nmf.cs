using System.Numerics.Tensors;

namespace HeartSynth.Separation.Factorisation;

/// <summary>
/// Non-negative matrix factorisation under the β-divergence, by multiplicative updates:
/// H ← H ⊙ (Wᵀ (V ⊙ R^(β−2)) / Wᵀ R^(β−1))^γ with R = W H, and likewise for W. With γ = ½ for β = 0 and 1 otherwise, no step raises
/// the divergence (Févotte and Idier, 2011).
/// </summary>
internal sealed class Nmf
{
    /// <summary>Keeps quotients finite and products clear of the slow subnormal floats, for signals that peak at 1.</summary>
    public const float Floor = 1e-9f;

    private const int StepsPerCheck = 10;

    private readonly Matrix _target;
    private readonly int _beta;
    private readonly float[] _model;
    private readonly float[] _upper;
    private readonly float[] _lower;
    private readonly Matrix _numerators;
    private readonly Matrix _denominators;

    /// <param name="target">V, with a row for each bin. Nothing in it is below <see cref="Floor"/>.</param>
    /// <param name="factors">The first values, which are updated in place.</param>
    /// <param name="beta">0, 1 or 2.</param>
    public Nmf(Matrix target, Factors factors, int beta)
    {
        (_target, Factors, _beta) = (target, factors, beta);
        (_model, _upper, _lower) = (new float[target.Columns], new float[target.Columns], new float[target.Columns]);
        (_numerators, _denominators) = (new Matrix(factors.Rank, target.Columns), new Matrix(factors.Rank, target.Columns));
    }

    public Factors Factors { get; }

    /// <summary>Factorises until ten steps gain less than <paramref name="tolerance"/> of the first error.</summary>
    public static Factors Fit(Matrix target, int rank, int beta, Random random, int maxSteps, double tolerance)
    {
        // The problem is symmetric, and the kernels are fastest along the longer side.
        if (target.Rows > target.Columns)
        {
            Factors turned = Fit(target.Transpose(), rank, beta, random, maxSteps, tolerance);
            return new Factors(turned.Activations, turned.Spectra);
        }

        var nmf = new Nmf(target, Start(target, rank, random), beta);
        double first = Math.Sqrt(nmf.Divergence());
        double previous = first;
        for (int step = 1; step <= maxSteps; step++)
        {
            nmf.Step();
            if (step % StepsPerCheck == 0)
            {
                double error = Math.Sqrt(nmf.Divergence());
                if (!(previous - error > tolerance * first))
                {
                    break;
                }

                previous = error;
            }
        }

        return nmf.Factors;
    }

    /// <summary>Random factors whose product is near the target's mean spectrum.</summary>
    public static Factors Start(Matrix target, int rank, Random random)
    {
        var factors = new Factors(new Matrix(rank, target.Rows), new Matrix(rank, target.Columns));
        for (int bin = 0; bin < target.Rows; bin++)
        {
            float mean = TensorPrimitives.Average<float>(target[bin]);
            for (int component = 0; component < rank; component++)
            {
                factors.Spectra[component, bin] = mean * (0.2f + (1.6f * random.NextSingle()));
            }
        }

        foreach (ref float activation in factors.Activations.Cells.AsSpan())
        {
            activation = (0.5f + random.NextSingle()) / rank;
        }

        return factors;
    }

    /// <summary>Updates H, then W.</summary>
    public void Step()
    {
        Array.Clear(_numerators.Cells);
        Array.Clear(_denominators.Cells);
        for (int bin = 0; bin < _target.Rows; bin++)
        {
            SplitGradient(bin);
            Factors.Project(bin, _upper, _numerators);
            Factors.Project(bin, _lower, _denominators);
        }

        Span<float> ratios = _numerators.Cells;
        Span<float> activations = Factors.Activations.Cells;
        TensorPrimitives.Divide(ratios, _denominators.Cells, ratios);
        if (_beta == 0)
        {
            TensorPrimitives.Sqrt(ratios, ratios);
        }

        TensorPrimitives.Multiply(activations, ratios, activations);
        TensorPrimitives.Max(activations, Floor, activations);
        for (int bin = 0; bin < _target.Rows; bin++)
        {
            SplitGradient(bin);
            for (int component = 0; component < Factors.Rank; component++)
            {
                ReadOnlySpan<float> row = Factors.Activations[component];
                float ratio = TensorPrimitives.Dot(_upper, row) / TensorPrimitives.Dot(_lower, row);
                ref float weight = ref Factors.Spectra[component, bin];
                weight = Math.Max(Floor, weight * (_beta == 0 ? MathF.Sqrt(ratio) : ratio));
            }
        }
    }

    /// <summary>The β-divergence of the target from W H, summed over all cells.</summary>
    public double Divergence()
    {
        double total = 0;
        for (int bin = 0; bin < _target.Rows; bin++)
        {
            ReadOnlySpan<float> target = _target[bin];
            Model(bin);
            if (_beta == 2)
            {
                total += Math.Pow(TensorPrimitives.Distance(target, _model), 2) / 2;
                continue;
            }

            TensorPrimitives.Divide(target, _model, _upper);
            TensorPrimitives.Log(_upper, _lower);
            total += _beta == 1
                ? (double)TensorPrimitives.Dot(target, _lower) - TensorPrimitives.Sum(target) + TensorPrimitives.Sum(_model)
                : (double)TensorPrimitives.Sum(_upper) - TensorPrimitives.Sum(_lower) - target.Length;
        }

        return total;
    }

    private void Model(int bin)
    {
        Array.Fill(_model, Floor);
        Factors.AddBinTo(bin, _model);
    }

    /// <summary>The gradient's two positive parts for one bin: V ⊙ R^(β−2) and R^(β−1).</summary>
    private void SplitGradient(int bin)
    {
        Model(bin);
        switch (_beta)
        {
            case 0:
                TensorPrimitives.Divide(1f, _model, _lower);
                TensorPrimitives.Multiply(_target[bin], _lower, _upper);
                TensorPrimitives.Multiply(_upper, _lower, _upper);
                break;
            case 1:
                TensorPrimitives.Divide(_target[bin], _model, _upper);
                Array.Fill(_lower, 1);
                break;
            default:
                _target[bin].CopyTo(_upper);
                _model.CopyTo(_lower, 0);
                break;
        }
    }
}
