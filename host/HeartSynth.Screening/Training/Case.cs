using HeartSynth.Core;
using HeartSynth.Core.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Training;

/// <summary>A site's features, and how far it is abnormal and unsure, each from 0 to 1.</summary>
internal sealed record LabelledSite(int[] Features, float Abnormal, float Unsure);

/// <summary>A labelled visit, measured by the core.</summary>
/// <param name="Patient">Whose it is.</param>
/// <param name="Truth">The visit's label.</param>
/// <param name="Sites">The sites that passed the quality gate.</param>
/// <param name="HasPoorSite">Whether any did not, which keeps the visit from being normal.</param>
internal sealed record Case(string Patient, Label Truth, IReadOnlyList<LabelledSite> Sites, bool HasPoorSite)
{
    /// <summary>A murmur that was noted at one site is often faintly there at the others, so they are no clean example of normal.</summary>
    private static float QuietSiteOfAbnormalVisit => 0.5f + (Knob.V[27] / 100f);

    public static Case[] Of(IEnumerable<Example> labelled, EmissionNetwork network) =>
        [.. Visits.Group(labelled, example => Visits.Scored(example.Row)).AsParallel().AsOrdered().Select(visit => OfVisit(visit, network))];

    private static Case OfVisit(Example[] visit, EmissionNetwork network)
    {
        Label truth = Visits.LabelOf([.. visit.Select(example => example.Row)])!.Value;
        (Label? Label, SiteResult Site)[] sites =
            [.. visit.SelectMany(example => Screener.Measure(example.Hearing, network).Sites.OfType<SiteResult>().Select(site => (example.Row.Label, site)))];
        LabelledSite[] good = [.. sites.Where(pair => pair.Site.Reason == Reason.None).Select(pair => new LabelledSite(
            pair.Site.Features!,
            pair.Label == Label.Abnormal ? 1 : truth == Label.Abnormal ? QuietSiteOfAbnormalVisit : 0,
            pair.Label == Label.Unsure && truth != Label.Abnormal ? 1 : 0))];
        return new Case(visit[0].Patient, truth, good, good.Length < sites.Length);
    }
}
