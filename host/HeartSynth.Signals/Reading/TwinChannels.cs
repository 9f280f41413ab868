using System.Runtime.CompilerServices;

namespace HeartSynth.Signals;

/// <summary>Phones and sound cards save one microphone as stereo: twice, inverted, or beside an empty channel.</summary>
internal static class TwinChannels
{
    /// <summary>What the weaker channel may hold of its own, as a share of its power: −40 dB.</summary>
    private const double OwnPowerShare = 1e-4;

    /// <summary>The stronger channel alone if the weaker is only a multiple of it; otherwise both.</summary>
    /// <param name="pair">Two sound channels.</param>
    /// <param name="noisePower">The power of rounding and dither, which may differ between twins.</param>
    /// <param name="areNamedSites">The file names both channels, so a silent one is a failed microphone and must be seen to fail.</param>
    /// <param name="warnings">Told when a silent channel is left out.</param>
    public static Channel[] Merge(Channel[] pair, double noisePower, bool areNamedSites, List<string> warnings)
    {
        (double first, double second, double shared) = Covariances(pair[0].Samples, pair[1].Samples);
        int kept = second > first * 1.1 ? 1 : 0;
        (double strong, double weak) = kept == 0 ? (first, second) : (second, first);
        if (weak <= noisePower && strong > noisePower)
        {
            if (areNamedSites)
            {
                return pair;
            }

            warnings.Add($"channel {2 - kept} is silent, so only channel {kept + 1} is used");
            return [pair[kept]];
        }

        double own = strong > 0 ? weak - (shared * shared / strong) : 0;
        return own <= Math.Max(weak * OwnPowerShare, noisePower) ? [pair[kept]] : pair;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double First, double Second, double Shared) Covariances(float[] first, float[] second)
    {
        double a = 0, b = 0, aa = 0, bb = 0, ab = 0;
        for (int i = 0; i < first.Length; i++)
        {
            double x = first[i] - first[0];
            double y = second[i] - second[0];
            (a, b, aa, bb, ab) = (a + x, b + y, aa + (x * x), bb + (y * y), ab + (x * y));
        }

        double n = first.Length;
        return ((aa - (a * a / n)) / n, (bb - (b * b / n)) / n, (ab - (a * b / n)) / n);
    }
}
