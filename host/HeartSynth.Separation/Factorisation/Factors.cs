using System.Numerics.Tensors;

namespace HeartSynth.Separation.Factorisation;

/// <summary>A spectrogram as a sum of components, V ≈ W H. Both factors have a row for each component.</summary>
/// <param name="Spectra">W, transposed: a column for each bin.</param>
/// <param name="Activations">H: a column for each frame.</param>
internal sealed record Factors(Matrix Spectra, Matrix Activations)
{
    public int Rank => Spectra.Rows;

    /// <summary>Adds one bin of W H to <paramref name="frames"/>.</summary>
    public void AddBinTo(int bin, Span<float> frames)
    {
        for (int component = 0; component < Rank; component++)
        {
            AddBinTo(bin, component, frames);
        }
    }

    public void AddBinTo(int bin, int component, Span<float> frames)
    {
        if (Spectra[component, bin] is > 0 and var weight)
        {
            TensorPrimitives.MultiplyAdd(Activations[component], weight, frames, frames);
        }
    }

    /// <summary>Adds one bin's term of Wᵀ X to <paramref name="sums"/>, where <paramref name="frames"/> is that bin of X.</summary>
    public void Project(int bin, ReadOnlySpan<float> frames, Matrix sums)
    {
        for (int component = 0; component < Rank; component++)
        {
            if (Spectra[component, bin] is > 0 and var weight)
            {
                TensorPrimitives.MultiplyAdd(frames, weight, sums[component], sums[component]);
            }
        }
    }

    /// <summary>W H, with a row for each bin.</summary>
    public Matrix Product()
    {
        var product = new Matrix(Spectra.Columns, Activations.Columns);
        for (int bin = 0; bin < product.Rows; bin++)
        {
            AddBinTo(bin, product[bin]);
        }

        return product;
    }
}
