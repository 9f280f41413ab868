using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Trainers.FastTree;

namespace HeartSynth.Neural.Studies.Classifiers;

internal enum Classifier
{
    Svm,
    Knn,
    Forest,
    Mlp,
}

internal sealed record LabelledVector(float[] Features, bool IsAbnormal);

/// <summary>The thesis's four classifiers, untuned as there, on standardised features and with the two labels weighing the same.</summary>
internal static class Classifiers
{
    private const int Neighbours = 15;

    /// <returns>For each test vector a margin, which is positive for abnormal.</returns>
    public static float[] Margins(Classifier classifier, IReadOnlyList<LabelledVector> training, IReadOnlyList<float[]> tests, int seed)
    {
        (double Mean, double Deviation)[] scales =
            [.. training[0].Features.Select((_, index) => training.Select(item => item.Features[index]).MeanStandardDeviation())];
        LabelledVector[] known = [.. training.Select(item => item with { Features = Standardised(item.Features) })];
        float[][] unknown = [.. tests.Select(Standardised)];
        float abnormalWeight = (float)known.Count(item => !item.IsAbnormal) / known.Count(item => item.IsAbnormal);
        return classifier switch
        {
            Classifier.Knn => [.. unknown.Select(test => Vote(known, test, abnormalWeight))],
            Classifier.Mlp => Perceptron.Margins(known, unknown, seed),
            _ => FromMlNet(classifier, known, unknown, abnormalWeight, seed),
        };

        float[] Standardised(float[] features) =>
            [.. features.Zip(scales, (value, scale) => scale.Deviation > 0 ? (float)((value - scale.Mean) / scale.Deviation) : 0)];
    }

    /// <summary>ML.NET has no nearest-neighbour classifier.</summary>
    private static float Vote(LabelledVector[] known, float[] test, float abnormalWeight)
    {
        float[] votes = [.. known.OrderBy(item => TensorPrimitives.Distance(item.Features, test)).Take(Neighbours)
            .Select(item => item.IsAbnormal ? abnormalWeight : -1)];
        return votes.Sum() / votes.Sum(Math.Abs);
    }

    private static float[] FromMlNet(Classifier classifier, LabelledVector[] known, float[][] unknown, float abnormalWeight, int seed)
    {
        var context = new MLContext(seed);
        SchemaDefinition schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, known[0].Features.Length);
        IEstimator<ITransformer> trainer = classifier == Classifier.Svm
            ? context.BinaryClassification.Trainers.LinearSvm(new LinearSvmTrainer.Options { NumberOfIterations = 100, Lambda = 0.01f })
            : context.BinaryClassification.Trainers.FastForest(new FastForestBinaryTrainer.Options
            {
                NumberOfTrees = 100,
                NumberOfLeaves = 64,
                MinimumExampleCountPerLeaf = 5,
                FeatureFraction = 1,
                FeatureFractionPerSplit = Math.Max(0.2, 1 / Math.Sqrt(known[0].Features.Length)),
                MaximumBinCountPerFeature = 32,
                NumberOfThreads = 1,
                Seed = seed,
                FeatureSelectionSeed = seed,
            });

        // Repeats in place of weights, which the two trainers treat differently.
        Row[] rows = [.. known.SelectMany(item => Enumerable.Repeat(
            new Row { Features = item.Features, Label = item.IsAbnormal },
            Math.Max(1, (int)Math.Round(item.IsAbnormal ? abnormalWeight : 1 / abnormalWeight))))];
        new Random(seed).Shuffle(rows);
        ITransformer model = trainer.Fit(context.Data.LoadFromEnumerable(rows, schema));
        IDataView tests = context.Data.LoadFromEnumerable(unknown.Select(features => new Row { Features = features }), schema);
        return [.. model.Transform(tests).GetColumn<float>("Score")];
    }

    private sealed class Row
    {
        public required float[] Features { get; set; }

        public bool Label { get; set; }
    }
}
