using System.Numerics.Tensors;

namespace HeartSynth.Separation.Factorisation;

/// <summary>Floats stored row by row. Every kernel works on whole rows, which is what makes it a vector operation.</summary>
internal sealed class Matrix(int rows, float[] cells)
{
    public Matrix(int rows, int columns)
        : this(rows, new float[rows * columns])
    {
    }

    public int Rows => rows;

    public int Columns { get; } = cells.Length / rows;

    public float[] Cells => cells;

    public Span<float> this[int row] => cells.AsSpan(row * Columns, Columns);

    public ref float this[int row, int column] => ref cells[(row * Columns) + column];

    public Matrix Copy() => new(rows, [.. cells]);

    public Matrix Transpose()
    {
        var transposed = new Matrix(Columns, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                transposed[column, row] = this[row, column];
            }
        }

        return transposed;
    }

    public Matrix SelectColumns(ReadOnlySpan<int> columns)
    {
        var selected = new Matrix(rows, columns.Length);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                selected[row, column] = this[row, columns[column]];
            }
        }

        return selected;
    }

    /// <summary>Each row replaced by the mean of those within <paramref name="reach"/> of it.</summary>
    public Matrix SmoothRows(int reach)
    {
        var smooth = new Matrix(rows, Columns);
        for (int row = 0; row < rows; row++)
        {
            (int first, int last) = (Math.Max(0, row - reach), Math.Min(rows - 1, row + reach));
            for (int near = first; near <= last; near++)
            {
                TensorPrimitives.MultiplyAdd(this[near], 1f / (last - first + 1), smooth[row], smooth[row]);
            }
        }

        return smooth;
    }
}
