namespace HeartSynth.Screening.Evaluation;

/// <summary>The <see cref="ScreeningScores"/> of one group of outcomes, each with its interval over patients.</summary>
public sealed record ScreeningFigures
{
    public required int Count { get; init; }

    public required int Patients { get; init; }

    public required Estimate Sensitivity { get; init; }

    public required Estimate Specificity { get; init; }

    public required Estimate BalancedAccuracy { get; init; }

    public required Estimate WeightedAccuracy { get; init; }

    public required Estimate Auc { get; init; }

    public required Estimate FalseNormalShare { get; init; }

    public required Estimate UnsureShare { get; init; }

    public static ScreeningFigures Of(IReadOnlyList<Outcome> outcomes, int seed)
    {
        return new ScreeningFigures
        {
            Count = outcomes.Count,
            Patients = outcomes.DistinctBy(outcome => outcome.Patient).Count(),
            Sensitivity = Of(scores => scores.Sensitivity),
            Specificity = Of(scores => scores.Specificity),
            BalancedAccuracy = Of(scores => scores.BalancedAccuracy),
            WeightedAccuracy = Of(scores => scores.WeightedAccuracy),
            Auc = Of(scores => scores.Auc),
            FalseNormalShare = Of(scores => scores.FalseNormalShare),
            UnsureShare = Of(scores => scores.UnsureShare),
        };

        Estimate Of(Func<ScreeningScores, double> figure) =>
            Bootstrap.Interval(outcomes, outcome => outcome.Patient, drawn => figure(ScreeningScores.Of(drawn)), seed);
    }
}
