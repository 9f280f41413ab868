using HeartSynth.Cli.Common;
using HeartSynth.Screening.Evaluation;
using HeartSynth.Separation.Evaluation;

namespace HeartSynth.Cli.Separation;

/// <summary>Prints each method's means over the mixtures, with 95% intervals for the decibels.</summary>
internal static class TrialTable
{
    public static void Print(IReadOnlyList<Trial> trials, int seed, bool withSystole, bool json)
    {
        Row[] rows = [.. trials.GroupBy(trial => (trial.Method, trial.Positions)).Select(method => Summarise([.. method], seed))];
        if (json)
        {
            Array.ForEach(rows, JsonLines.Write);
            return;
        }

        int groups = trials.DistinctBy(trial => trial.Group).Count();
        Console.WriteLine($"The lung sound of {rows[0].Mixtures} mixtures; intervals from resampling their {groups} independent groups.");
        Line("method", "positions", "SDR dB", "gain dB", "temporal r", "spectral r", "MSE", "systole kept");
        foreach (Row row in rows)
        {
            Line(
                row.Method, row.Positions.ToString().ToLowerInvariant(), Text(row.SdrDb), Text(row.GainDb),
                $"{row.TemporalCorrelation:0.000}", $"{row.SpectralCorrelation:0.000}", $"{row.MeanSquareError:0.00000}",
                $"{row.SystoleKept:0.00}");
        }

        if (rows.Max(row => row.FellBack) is > 0 and var blind)
        {
            Console.WriteLine($"No beats were found in {blind} of the mixtures. They were separated blind, and count like the rest.");
        }

        void Line(params string[] cells) => Console.WriteLine(
            $"{cells[0],-22}{cells[1],-11}{cells[2],-22}{cells[3],-22}{cells[4],10}{cells[5],12}{cells[6],9}"
            + (withSystole ? $"{cells[7],14}" : ""));

        static string Text(Estimate db) => $"{Tenths(db.Value),4} ({Tenths(db.Low)} to {Tenths(db.High)})";

        // Adding zero turns -0.0 into 0.0.
        static string Tenths(double value) => $"{Math.Round(value, 1) + 0:0.0}";
    }

    private static Row Summarise(Trial[] trials, int seed)
    {
        return new Row(
            trials[0].Method, trials[0].Positions, trials.Length, trials.Count(trial => trial.FellBack),
            Interval(scores => scores.SdrDb), Interval(scores => scores.GainDb),
            Mean(scores => scores.TemporalCorrelation), Mean(scores => scores.SpectralCorrelation),
            Mean(scores => scores.MeanSquareError), Mean(scores => scores.SystoleKept));

        double Mean(Func<SeparationScores, double> measure) => trials.Average(trial => measure(trial.Scores));

        Estimate Interval(Func<SeparationScores, double> measure) =>
            Bootstrap.Interval(trials, trial => trial.Group, drawn => drawn.Average(trial => measure(trial.Scores)), seed);
    }

    private sealed record Row(
        string Method, Positions Positions, int Mixtures, int FellBack, Estimate SdrDb, Estimate GainDb,
        double TemporalCorrelation, double SpectralCorrelation, double MeanSquareError, double SystoleKept);
}
