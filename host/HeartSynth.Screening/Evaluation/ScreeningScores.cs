using HeartSynth.Core;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Evaluation;

/// <summary>How good some verdicts are. A positive is abnormal. A figure that needs a label that is absent is NaN.</summary>
public sealed class ScreeningScores
{
    private readonly IReadOnlyList<Outcome> _outcomes;

    private ScreeningScores(IReadOnlyList<Outcome> outcomes) => _outcomes = outcomes;

    public int Count => _outcomes.Count;

    /// <summary>Unsure counts as wrong.</summary>
    public double Sensitivity => ShareOf(Label.Abnormal, Verdict.Abnormal);

    /// <summary>Unsure counts as wrong.</summary>
    public double Specificity => ShareOf(Label.Normal, Verdict.Normal);

    public double BalancedAccuracy => (Sensitivity + Specificity) / 2;

    /// <summary>The share of the abnormal that were called normal: the error that harms.</summary>
    public double FalseNormalShare => ShareOf(Label.Abnormal, Verdict.Normal);

    public double UnsureShare => (double)_outcomes.Count(outcome => outcome.Verdict == Verdict.Unsure) / Count;

    /// <summary>The score of the 2022 PhysioNet Challenge.</summary>
    public double WeightedAccuracy =>
        (double)_outcomes.Sum(outcome => outcome.IsRight ? WeightOf(outcome.Truth) : 0) / _outcomes.Sum(outcome => WeightOf(outcome.Truth));

    /// <summary>
    /// Abnormal against normal. An outcome without a score ties with every other, so refusing to answer earns no more than a coin.
    /// </summary>
    public double Auc
    {
        get
        {
            (double False, double True)[] curve = [.. Roc()];
            return curve.Zip(curve.Skip(1), (a, b) => (b.False - a.False) * (a.True + b.True) / 2).Sum() * ScoredPairShare
                + ((1 - ScoredPairShare) / 2);
        }
    }

    private double ScoredPairShare => ScoredShare(Label.Abnormal) * ScoredShare(Label.Normal);

    public static ScreeningScores Of(IReadOnlyList<Outcome> outcomes) => new(outcomes);

    /// <summary>The false and true positive rates, among the outcomes with a score, as the threshold falls.</summary>
    public IEnumerable<(double False, double True)> Roc()
    {
        Outcome[] scored = [.. _outcomes.Where(outcome => outcome.Score is not null && outcome.Truth != Label.Unsure)];
        double positives = scored.Count(outcome => outcome.Truth == Label.Abnormal), negatives = scored.Length - positives;
        Array.Sort(Array.ConvertAll(scored, outcome => -outcome.Score!.Value), scored);
        yield return (0, 0);
        for (int seen = 1, truePositives = 0; seen <= scored.Length; seen++)
        {
            truePositives += scored[seen - 1].Truth == Label.Abnormal ? 1 : 0;
            if (seen == scored.Length || scored[seen].Score != scored[seen - 1].Score)
            {
                yield return ((seen - truePositives) / negatives, truePositives / positives);
            }
        }
    }

    internal static int WeightOf(Label truth) => truth switch { Label.Abnormal => 5, Label.Unsure => 3, _ => 1 };

    private double ShareOf(Label truth, Verdict verdict) => Share(truth, outcome => outcome.Verdict == verdict);

    private double ScoredShare(Label truth) => Share(truth, outcome => outcome.Score is not null);

    private double Share(Label truth, Func<Outcome, bool> counts) =>
        (double)_outcomes.Count(outcome => outcome.Truth == truth && counts(outcome)) / _outcomes.Count(outcome => outcome.Truth == truth);
}
