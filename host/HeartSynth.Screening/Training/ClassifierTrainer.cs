using HeartSynth.Core.Classifying;
using HeartSynth.Core.Features;

namespace HeartSynth.Screening.Training;

/// <summary>
/// Learns a projection whose two coordinates are the log-odds of abnormal and of unsure, then the prototypes in that plane.
/// Distances there mean what matters to the verdict, which distances between raw features do not.
/// </summary>
internal static class ClassifierTrainer
{
    private const int Units = 16;
    private const int Steps = 300;
    private const float Rate = 0.02f;

    /// <summary>Strong, since there are only hundreds of patients. It also makes the result nearly independent of the seed.</summary>
    private const float Decay = 0.022f;

    /// <summary>A rare label weighs more than normal does, but at most this much more.</summary>
    private const float MaxClassWeight = 2;

    /// <summary>Made recordings fill in what the real ones leave open, but must not outvote them.</summary>
    private const float MadeWeight = 0.2f;

    private const int Normal = 0, Abnormal = 1, Unsure = 2;

    public static Classifier Train(IReadOnlyList<LabelledSite> sites, int seed)
    {
        Projection scaling = Scaling(sites);
        int[][] standard = [.. sites.Select(site => scaling.Standardise(site.Features))];
        float[][] inputs = [.. Enumerable.Range(0, Feature.Count)
            .Select(i => standard.Select(row => (float)row[i] / (1 << Projection.ValueBits)).ToArray())];
        bool hasUnsure = sites.Any(site => site.Unsure > 0);
        float[][] targets = Targets(sites, hasUnsure);
        var network = new Perceptron(Feature.Count, Units, targets.Length, new Random(seed));
        for (int step = 0; step < Steps; step++)
        {
            network.Step(inputs, targets, Perceptron.Annealed(Rate, step, Steps), Decay);
        }

        float[][] coordinates = [.. Enumerable.Range(Abnormal, targets.Length - 1).Select(@class => network.LogOddsRow(@class, Normal))];
        var projection =
            new Projection(scaling.Centres, scaling.Scales, [.. network.UnitRows.Select(Quantise)], [.. coordinates.Select(Quantise)]);
        int[][] points = [.. standard.Select(projection.Project)];
        return new Classifier(projection, Prototypes.Fit(points, targets, network.Probabilities(inputs), seed));
    }

    /// <summary>The sensor's colour is left out: a table that used it would learn which stethoscope the ill were recorded with.</summary>
    private static Projection Scaling(IReadOnlyList<LabelledSite> sites)
    {
        const double Unit = 1 << (Projection.ValueBits + Projection.ScaleBits);
        (double Mean, double Deviation)[] moments = [.. Enumerable.Range(0, Feature.Count).Select(i => Moments(sites, i))];
        return new Projection(
            [.. moments.Select(moment => (int)Math.Round(moment.Mean))],
            [.. moments.Select((moment, i) => i >= Feature.Colour ? 0 : (int)Math.Round(Unit / Math.Max(2, moment.Deviation)))],
            [],
            []);
    }

    public static (double Mean, double Deviation) Moments(IReadOnlyList<LabelledSite> sites, int feature)
    {
        double mean = sites.Average(site => site.Features[feature]);
        return (mean, Math.Sqrt(sites.Average(site => Math.Pow(site.Features[feature] - mean, 2))));
    }

    private static float Weight(LabelledSite site) => site.IsMade ? MadeWeight : 1;

    private static float[][] Targets(IReadOnlyList<LabelledSite> sites, bool hasUnsure)
    {
        var targets = new float[hasUnsure ? 3 : 2][];
        targets[Normal] = [.. sites.Select(site => Weight(site) * (1 - site.Abnormal - site.Unsure))];
        targets[Abnormal] = [.. sites.Select(site => Weight(site) * site.Abnormal)];
        if (hasUnsure)
        {
            targets[Unsure] = [.. sites.Select(site => Weight(site) * site.Unsure)];
        }

        float normals = targets[Normal].Sum();
        float[] weights = [.. targets.Select(target => Math.Min(MaxClassWeight, normals / target.Sum()))];
        float total = targets.Zip(weights, (target, weight) => target.Sum() * weight).Sum();
        return [.. targets.Zip(weights, (target, weight) => Array.ConvertAll(target, share => share * weight / total))];
    }

    private static int[] Quantise(float[] row) => [.. row.Select((weight, i) =>
        (int)Math.Clamp(
            Math.Round(weight * (1 << (i < row.Length - 1 ? Projection.WeightBits : Projection.ValueBits))),
            -short.MaxValue,
            short.MaxValue))];
}
