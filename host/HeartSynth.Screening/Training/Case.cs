using HeartSynth.Core;
using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Features;
using HeartSynth.Core.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Training;

/// <summary>A site's features, and how far it is abnormal and unsure, each from 0 to 1.</summary>
internal sealed record LabelledSite(int[] Features, float Abnormal, float Unsure, bool IsMade);

/// <summary>A labelled visit, measured by the core.</summary>
/// <param name="Patient">Whose it is.</param>
/// <param name="Truth">The visit's label.</param>
/// <param name="Sites">The sites that passed the quality gate.</param>
/// <param name="HasPoorSite">Whether any did not, which keeps the visit from being normal.</param>
/// <param name="IsMade">See <see cref="Example.IsMade"/>.</param>
internal sealed record Case(string Patient, Label Truth, IReadOnlyList<LabelledSite> Sites, bool HasPoorSite, bool IsMade)
{
    /// <summary>A murmur that was noted at one site is often faintly there at the others, so they are no clean example of normal.</summary>
    private const float QuietSiteOfAbnormalVisit = 0.5f;

    public static Case[] Of(IEnumerable<Example> labelled, EmissionNetwork network) =>
    [
        .. labelled.GroupBy(example => example.IsMade).SelectMany(kind => Visits.Group(kind, example => Visits.Scored(example.Row)))
            .AsParallel().AsOrdered().Select(visit => OfVisit(visit, network)),
    ];

    private static Case OfVisit(Example[] visit, EmissionNetwork network)
    {
        Label truth = Visits.LabelOf([.. visit.Select(example => example.Row)])!.Value;
        var good = new List<LabelledSite>();
        bool hasPoorSite = false;
        foreach (Example example in visit)
        {
            SiteResult[] sites = [.. Screener.Measure(example.Hearing, network).Sites.OfType<SiteResult>()];
            int[][] passed = [.. sites.Where(site => site.Reason == Reason.None).Select(site => site.Features!)];
            hasPoorSite |= passed.Length < sites.Length;

            // A vest's recording has one label for seven sites. Only the one with the most sound in its gaps is taken to have earned it.
            int[]? loudest = example.Row.Label == Label.Abnormal ? passed.MaxBy(GapSound) : null;
            float unsure = example.Row.Label == Label.Unsure && truth != Label.Abnormal ? 1 : 0;
            good.AddRange(passed.Select(features =>
                new LabelledSite(
                    features, features == loudest ? 1 : truth == Label.Abnormal ? QuietSiteOfAbnormalVisit : 0, unsure, example.IsMade)));
        }

        return new Case(visit[0].Patient, truth, good, hasPoorSite, visit[0].IsMade);
    }

    /// <summary>How far the middle of systole, or the start of diastole, stands above the rest of diastole.</summary>
    private static int GapSound(int[] features) => new[] { Beats.Systole + 1, Beats.Diastole }
        .Max(part => Enumerable.Range(1, BandEnvelopes.Bands - 1).Sum(band => features[Feature.Profile + (band * Beats.Parts) + part]));
}
