using System.Numerics.Tensors;

namespace HeartSynth.Separation.Factorisation;

/// <summary>Smooths rows of one length. Near the ends, the weights that remain are scaled to sum to one.</summary>
internal sealed class GaussianSmoother
{
    private readonly float[] _taps;
    private readonly float[] _totals;
    private readonly float[] _sum;

    public GaussianSmoother(int length, float deviation)
    {
        int reach = Math.Min(length - 1, (int)MathF.Ceiling(3 * deviation));
        _taps = [.. Enumerable.Range(0, reach + 1).Select(distance => MathF.Exp(-distance * distance / (2 * deviation * deviation)))];
        _sum = new float[length];
        _totals = new float[length];
        Convolve([.. Enumerable.Repeat(1f, length)], _totals);
    }

    public void Apply(Span<float> row)
    {
        Convolve(row, _sum);
        TensorPrimitives.Divide(_sum, _totals, row);
    }

    private void Convolve(ReadOnlySpan<float> row, Span<float> sum)
    {
        row.CopyTo(sum);
        for (int distance = 1; distance < _taps.Length; distance++)
        {
            TensorPrimitives.MultiplyAdd(row[distance..], _taps[distance], sum[..^distance], sum[..^distance]);
            TensorPrimitives.MultiplyAdd(row[..^distance], _taps[distance], sum[distance..], sum[distance..]);
        }
    }
}
