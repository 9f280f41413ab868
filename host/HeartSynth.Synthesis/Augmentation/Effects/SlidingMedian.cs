using System.Numerics;
using System.Runtime.CompilerServices;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>
/// Running medians of a matrix, a vector of lanes at a time. Each lane keeps its window sorted; one pass of comparisons takes the oldest
/// value out and puts the newest in, with no branch. That is several times faster than a heap for windows of up to 61.
/// </summary>
internal static class SlidingMedian
{
    /// <summary>For each cell, the median of its column within <paramref name="reach"/> rows. The first and last rows repeat.</summary>
    /// <param name="cells">Row by row, with at least a vector's worth of columns. All are finite.</param>
    /// <param name="columns">The length of a row.</param>
    /// <param name="reach">The window is 2 × reach + 1 long.</param>
    /// <param name="medians">At least as large as <paramref name="cells"/>, and apart from it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DownColumns(ReadOnlySpan<float> cells, int columns, int reach, Span<float> medians)
    {
        int lanes = Vector<float>.Count;
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, lanes);
        int lastRow = (cells.Length / columns) - 1;
        var sorted = new Vector<float>[(2 * reach) + 2];
        for (int next = 0; next < columns; next += lanes)
        {
            // The last group of lanes overlaps the one before it.
            int column = Math.Min(next, columns - lanes);
            Array.Fill(sorted, new Vector<float>(cells[column..]));
            sorted[^1] = new Vector<float>(float.PositiveInfinity);
            for (int row = 1 - reach; row <= lastRow; row++)
            {
                Replace(
                    sorted,
                    leaving: new Vector<float>(cells[((Math.Max(0, row - reach - 1) * columns) + column)..]),
                    entering: new Vector<float>(cells[((Math.Min(lastRow, row + reach) * columns) + column)..]));
                if (row >= 0)
                {
                    sorted[reach].CopyTo(medians[((row * columns) + column)..]);
                }
            }
        }
    }

    /// <summary>In tiles, so that both sides stay in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(ReadOnlySpan<float> cells, int columns, Span<float> transposed)
    {
        const int Tile = 16;
        int rows = cells.Length / columns;
        for (int top = 0; top < rows; top += Tile)
        {
            for (int column = 0; column < columns; column++)
            {
                Span<float> target = transposed.Slice((column * rows) + top, Math.Min(Tile, rows - top));
                for (int i = 0, from = (top * columns) + column; i < target.Length; i++, from += columns)
                {
                    target[i] = cells[from];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Vector<float>[] sorted, Vector<float> leaving, Vector<float> entering)
    {
        var below = new Vector<float>(float.NegativeInfinity);
        Vector<float> here = sorted[0];
        for (int i = 1; i < sorted.Length; i++)
        {
            Vector<float> above = sorted[i];
            Vector<float> kept = Vector.ConditionalSelect(Vector.LessThan(here, leaving), here, above);
            sorted[i - 1] = Vector.MinNative(Vector.MaxNative(below, entering), kept);
            (below, here) = (kept, above);
        }
    }
}
