using System.Numerics.Tensors;
using HeartSynth.Separation.Factorisation;

namespace HeartSynth.Separation.Guided;

/// <summary>
/// Kullback-Leibler NMF in which every component belongs to one source from the start. The heart has one for each phase of the beat,
/// which is silent outside that phase and may change only a little from beat to beat. The lung's spectra are learned between the heart
/// sounds and then fixed, and its activations are smoothed, so that they carry on under a heart sound without following it.
/// </summary>
internal sealed class GuidedModel
{
    private const int DictionarySteps = 8;
    private const int Steps = 5;

    /// <summary>48 ms.</summary>
    private const float LungSmoothingFrames = 3;

    /// <summary>How strongly a beat is drawn to the usual loudness, in frames of evidence. It keeps knocks and coughs out.</summary>
    private const float BeatLoyalty = 1.8f;

    private readonly Matrix _magnitudes;
    private readonly Matrix _support;
    private readonly Factors _heart;
    private readonly Factors _lung;
    private readonly GaussianSmoother _smoother;

    private GuidedModel(Matrix magnitudes, BeatPhases phases, SeparationOptions options)
    {
        _magnitudes = magnitudes;
        _smoother = new GaussianSmoother(magnitudes.Columns, LungSmoothingFrames);

        // Shares are of power, and the model is of magnitude.
        _support = phases.Shares.Copy();
        TensorPrimitives.Sqrt(_support.Cells, _support.Cells);
        var spectra = new BeatSpectra(magnitudes, phases);
        _heart = new Factors(spectra.Heart, _support.Copy());
        _lung = LearnLung(magnitudes.SelectColumns(spectra.QuietFrames), magnitudes.Columns, options);
    }

    /// <summary>The expected power of each source in each cell, with a row for each bin.</summary>
    public static (Matrix Heart, Matrix Lung) Powers(Matrix magnitudes, BeatPhases phases, SeparationOptions options)
    {
        var model = new GuidedModel(magnitudes, phases, options);
        var quotients = new Matrix(magnitudes.Rows, magnitudes.Columns);
        var heartSums = new Matrix(BeatPhases.Count, magnitudes.Columns);
        var lungSums = new Matrix(options.Rank, magnitudes.Columns);
        for (int step = 0; step < Steps; step++)
        {
            model.Step(quotients, heartSums, lungSums);
        }

        (Matrix heart, Matrix lung) = (model._heart.Product(), model._lung.Product());
        TensorPrimitives.Add(lung.Cells, Nmf.Floor, lung.Cells);
        TensorPrimitives.Multiply(heart.Cells, heart.Cells, heart.Cells);
        TensorPrimitives.Multiply(lung.Cells, lung.Cells, lung.Cells);
        return (heart, lung);
    }

    private static Factors LearnLung(Matrix quiet, int frameCount, SeparationOptions options)
    {
        var nmf = new Nmf(quiet, Nmf.Start(quiet, options.Rank, new Random(options.Seed)), beta: 1);
        for (int step = 0; step < DictionarySteps; step++)
        {
            nmf.Step();
        }

        var lung = new Factors(nmf.Factors.Spectra, new Matrix(options.Rank, frameCount));
        for (int component = 0; component < lung.Rank; component++)
        {
            lung.Activations[component].Fill(TensorPrimitives.Average<float>(nmf.Factors.Activations[component]));
        }

        return lung;
    }

    /// <summary>Updates both activations, then the heart's spectra, all from one V / R. The arguments are scratch space.</summary>
    private void Step(Matrix quotients, Matrix heartSums, Matrix lungSums)
    {
        Array.Clear(heartSums.Cells);
        Array.Clear(lungSums.Cells);
        for (int bin = 0; bin < quotients.Rows; bin++)
        {
            Span<float> row = quotients[bin];
            row.Fill(Nmf.Floor);
            _heart.AddBinTo(bin, row);
            _lung.AddBinTo(bin, row);
            TensorPrimitives.Divide(_magnitudes[bin], row, row);
            _heart.Project(bin, row, heartSums);
            _lung.Project(bin, row, lungSums);
        }

        for (int component = 0; component < _lung.Rank; component++)
        {
            Rescale(_lung, component, lungSums);
            _smoother.Apply(_lung.Activations[component]);
            TensorPrimitives.Max(_lung.Activations[component], Nmf.Floor, _lung.Activations[component]);
        }

        for (int phase = 0; phase < _heart.Rank; phase++)
        {
            Rescale(_heart, phase, heartSums);
            Span<float> activations = _heart.Activations[phase];
            DrawToUsualLoudness(activations, _support[phase], scratch: heartSums[phase]);
            float total = TensorPrimitives.Sum(activations) + Nmf.Floor;

            // A murmur is broad and long enough for the lung to take it over step by step, so its spectrum may only grow.
            float leastRatio = BeatPhases.IsSound(phase) ? 0 : 1;
            for (int bin = 0; bin < quotients.Rows; bin++)
            {
                ref float weight = ref _heart.Spectra[phase, bin];
                weight *= weight > Nmf.Floor ? Math.Max(leastRatio, TensorPrimitives.Dot(quotients[bin], activations) / total) : 0;
            }
        }
    }

    /// <summary>The plain update, h ← h ⊙ Wᵀ(V / R) / Wᵀ1.</summary>
    private static void Rescale(Factors factors, int component, Matrix sums)
    {
        Span<float> activations = factors.Activations[component];
        TensorPrimitives.Multiply(activations, sums[component], activations);
        TensorPrimitives.Divide(activations, TensorPrimitives.Sum(factors.Spectra[component]) + Nmf.Floor, activations);
    }

    /// <summary>The mean under a gamma prior on the gain h / s: h ← s (h + λ) / (s + λ).</summary>
    private static void DrawToUsualLoudness(Span<float> activations, ReadOnlySpan<float> support, Span<float> scratch)
    {
        TensorPrimitives.AddMultiply(activations, BeatLoyalty, support, activations);
        TensorPrimitives.Add(support, BeatLoyalty, scratch);
        TensorPrimitives.Divide(activations, scratch, activations);
    }
}
