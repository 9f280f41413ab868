using HeartSynth.Signals;
using ScottPlot;

namespace HeartSynth.Screening.Evaluation;

public static class RocPlot
{
    /// <summary>A curve for each group that has both labels, and a dot where its verdicts fall, with unsure counted as wrong.</summary>
    public static void Save(string pngPath, IEnumerable<(string Name, IReadOnlyList<Outcome> Outcomes)> groups)
    {
        Plot plot = Plots.Create("Abnormal against normal", "1 - specificity", "Sensitivity");
        var chance = plot.Add.Line(0, 0, 1, 1);
        chance.LineColor = Colors.LightGray;
        int drawn = 0;
        foreach ((string name, ScreeningScores scores) in groups.Select(group => (group.Name, ScreeningScores.Of(group.Outcomes))))
        {
            if (double.IsNaN(scores.Auc))
            {
                continue;
            }

            (double False, double True)[] curve = [.. scores.Roc()];
            Color colour = drawn == 0 ? Colors.Black : Plots.Palette.GetColor(drawn - 1);
            var line = plot.Add.ScatterLine(
                Array.ConvertAll(curve, point => point.False), Array.ConvertAll(curve, point => point.True), colour);
            line.LineWidth = drawn++ == 0 ? 3 : 1.5f;
            line.LegendText = FormattableString.Invariant($"{name}, AUC {scores.Auc:0.000}");
            plot.Add.Marker(1 - scores.Specificity, scores.Sensitivity, MarkerShape.FilledCircle, 11, colour);
        }

        plot.Axes.SetLimits(-0.01, 1.01, -0.01, 1.01);
        Plots.Save(pngPath, plot, 700, 700);
    }
}
