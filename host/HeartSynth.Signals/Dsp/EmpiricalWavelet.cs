namespace HeartSynth.Signals;

/// <summary>
/// The empirical wavelet transform (Gilles 2013): a bank of zero-phase Meyer filters between boundaries that suit the signal.
/// The filters' squares sum to 1 from 0 Hz to Nyquist, so <see cref="Reconstruct"/> undoes <see cref="Decompose"/> at every sample.
/// </summary>
public sealed class EmpiricalWavelet
{
    private const int SmoothingBins = 10;

    private readonly double[] _boundariesHz;
    private readonly double _nyquistHz;

    /// <summary>Gilles's γ: a transition reaches this share of its boundary's frequency to either side.</summary>
    private readonly double _transition = 1;

    /// <param name="boundariesHz">Rising, above 0 and below half the sample rate. There is one band more than boundaries.</param>
    /// <param name="sampleRateHz">The rate of the signals that will be given.</param>
    public EmpiricalWavelet(IEnumerable<double> boundariesHz, int sampleRateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRateHz);
        _boundariesHz = [.. boundariesHz];
        _nyquistHz = sampleRateHz / 2.0;
        foreach ((double low, double high) in _boundariesHz.Zip([.. _boundariesHz.Skip(1), _nyquistHz]))
        {
            if (!(low > 0 && high > low))
            {
                throw new ArgumentException($"Boundaries must rise, and lie between 0 and {_nyquistHz} Hz.", nameof(boundariesHz));
            }

            // The widest transitions that do not overlap; wider ones would break the sum of squares.
            _transition = Math.Min(_transition, (high - low) / (high + low));
        }
    }

    public IReadOnlyList<double> BoundariesHz => _boundariesHz;

    public int BandCount => _boundariesHz.Length + 1;

    /// <summary>
    /// Puts a boundary halfway between each two of the smoothed spectrum's highest peaks, counting 0 Hz as the first peak.
    /// With too few peaks the top band is divided equally, so there are always <paramref name="bandCount"/> bands.
    /// </summary>
    public static EmpiricalWavelet FromSpectrum(ReadOnlySpan<float> samples, int sampleRateHz, int bandCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bandCount, 1);
        double[] spectrum = Smooth(MirroredSpectrum.Magnitudes(samples));
        double binHz = sampleRateHz / 2.0 / spectrum.Length;
        var boundariesHz = new List<double>();
        int previous = 0;
        foreach (int peak in Peaks(spectrum).OrderByDescending(bin => spectrum[bin]).Take(bandCount - 1).Order())
        {
            boundariesHz.Add((previous + peak) / 2.0 * binHz);
            previous = peak;
        }

        double topHz = boundariesHz.LastOrDefault();
        int missing = bandCount - 1 - boundariesHz.Count;
        boundariesHz.AddRange(Enumerable.Range(1, missing).Select(k => double.Lerp(topHz, sampleRateHz / 2.0, k / (missing + 1.0))));
        return new EmpiricalWavelet(boundariesHz, sampleRateHz);
    }

    /// <summary>The response of a band's filter. Band 0 is the low-pass, and the last band holds 1 up to Nyquist.</summary>
    public double Gain(int band, double frequencyHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(band);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(band, BandCount);
        double rising = band == 0 ? 1 : double.SinPi(Crossing(band - 1, frequencyHz) / 2);
        double falling = band == BandCount - 1 ? 1 : double.CosPi(Crossing(band, frequencyHz) / 2);
        return rising * falling;
    }

    /// <summary>One band, as long as the signal.</summary>
    public float[] Band(ReadOnlySpan<float> samples, int band) => new MirroredSpectrum(samples).Filter(Response(band));

    /// <summary>Every band, lowest first. Their plain sum is not the signal: use <see cref="Reconstruct"/>.</summary>
    public float[][] Decompose(ReadOnlySpan<float> samples)
    {
        var spectrum = new MirroredSpectrum(samples);
        return [.. Enumerable.Range(0, BandCount).Select(band => spectrum.Filter(Response(band)))];
    }

    /// <summary>Filters each band once more and adds them. To remove a band, clear it first.</summary>
    public float[] Reconstruct(IReadOnlyList<float[]> bands)
    {
        ArgumentNullException.ThrowIfNull(bands);
        if (bands.Count != BandCount || bands.Any(band => band.Length != bands[0].Length))
        {
            throw new ArgumentException($"Expected {BandCount} bands of one length.", nameof(bands));
        }

        var sum = new float[bands[0].Length];
        for (int band = 0; band < BandCount; band++)
        {
            System.Numerics.Tensors.TensorPrimitives.Add(sum, Band(bands[band], band), sum);
        }

        return sum;
    }

    private Func<double, double> Response(int band) => shareOfNyquist => Gain(band, shareOfNyquist * _nyquistHz);

    /// <summary>Meyer's ramp across a boundary's transition: 0 below it, 1 above it.</summary>
    private double Crossing(int boundary, double frequencyHz)
    {
        double x = Math.Clamp(((Math.Abs(frequencyHz) / _boundariesHz[boundary]) - 1 + _transition) / (2 * _transition), 0, 1);
        return x * x * x * x * (35 + (x * (-84 + (x * (70 - (20 * x))))));
    }

    /// <summary>A triangular average. A flat one would turn a pure tone into a plateau, whose ripples would all count as peaks.</summary>
    private static double[] Smooth(double[] spectrum)
    {
        var smooth = new double[spectrum.Length];
        for (int bin = 0; bin < spectrum.Length; bin++)
        {
            for (int other = Math.Max(0, bin - SmoothingBins); other < Math.Min(spectrum.Length, bin + SmoothingBins); other++)
            {
                smooth[bin] += spectrum[other] * (SmoothingBins - Math.Abs(other - bin));
            }
        }

        return smooth;
    }

    private static IEnumerable<int> Peaks(double[] spectrum) =>
        Enumerable.Range(1, Math.Max(0, spectrum.Length - 2))
            .Where(bin => spectrum[bin] > spectrum[bin - 1] && spectrum[bin] >= spectrum[bin + 1]);
}
