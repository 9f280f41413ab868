using System.Numerics.Tensors;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Factorisation;

internal static class Magnitudes
{
    /// <summary>Far below the rounding of a 24-bit file that peaks at 1, yet safe to divide by and to take the logarithm of.</summary>
    private const float Floor = 1e-7f;

    /// <summary>The spectrogram that is factorised, with a row for each bin.</summary>
    public static Matrix Of(ShortTimeSpectrum spectrum)
    {
        float[] magnitudes = spectrum.Magnitudes();
        TensorPrimitives.Max(magnitudes, Floor, magnitudes);
        return new Matrix(spectrum.BinCount, magnitudes);
    }
}
