using HeartSynth.Core;
using HeartSynth.Core.Features;
using HeartSynth.Core.Segmenting;
using HeartSynth.Signals;

namespace HeartSynth.Screening.Training;

public sealed record TrainingOptions
{
    /// <summary>1 to 32 printable ASCII characters.</summary>
    public string Name { get; init; } = "custom";

    /// <summary>Lines to keep in the table, such as the credit for its data. Characters outside ASCII become '?'.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public int Seed { get; init; } = 1;
}

/// <summary>The examples are too few, or too alike, to learn from.</summary>
public sealed class TrainingException(string message) : Exception(message);

/// <summary>Trains a table on the features that the core itself computes.</summary>
public static class TableTrainer
{
    /// <summary>Of each of normal and abnormal: enough for every inner fold to hold one.</summary>
    public const int FewestPatients = 4;

    public const int MaxNotesLength = 4000;

    /// <summary>Whether there are enough annotated recordings for a new segmenter. If not, a table takes the shipped one.</summary>
    public static bool TrainsSegmenter(IEnumerable<Example> examples) =>
        examples.Count(SegmenterTrainer.CanLearnFrom) >= SegmenterTrainer.FewestRecordings;

    /// <exception cref="TrainingException">There are too few usable patients of some label.</exception>
    public static Table Train(IReadOnlyList<Example> examples, TrainingOptions options)
    {
        string notes = string.Join('\n', options.Notes);
        ArgumentOutOfRangeException.ThrowIfZero(options.Name.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Name.Length, TableReader.MaxNameLength);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(notes.Length, MaxNotesLength);
        EmissionNetwork network = TrainSegmenter(examples, options.Seed);
        Case[] cases = Case.Of(examples.Where(example => !example.SegmenterOnly && example.Row.Label is not null), network);
        Require(cases, Label.Normal, site => site is { Abnormal: 0, Unsure: 0 });
        Require(cases, Label.Abnormal, site => site.Abnormal == 1);
        LabelledSite[] sites = [.. cases.SelectMany(visit => visit.Sites)];
        return TableWriter.Create(new TableContent(
            options.Name,
            notes,
            network,
            ClassifierTrainer.Train(sites, options.Seed),
            ThresholdFitter.Fit(cases, options.Seed),
            NormalProfile(cases)));
    }

    internal static EmissionNetwork TrainSegmenter(IReadOnlyList<Example> examples, int seed) => TrainsSegmenter(examples)
        ? SegmenterTrainer.Train(examples.Where(SegmenterTrainer.CanLearnFrom), seed)
        : Tables.Load(Tables.DefaultName).Content.Network;

    private static void Require(Case[] cases, Label label, Func<LabelledSite, bool> isExample)
    {
        int patients = cases
            .Where(visit => !visit.IsMade && visit.Truth == label && visit.Sites.Any(isExample))
            .DistinctBy(visit => visit.Patient)
            .Count();
        if (patients < FewestPatients)
        {
            throw new TrainingException(
                $"A table needs at least {FewestPatients} patients labelled {Labels.Name(label)} whose recordings pass the quality gate, but there are {patients}.");
        }
    }

    private static int[] NormalProfile(Case[] cases)
    {
        LabelledSite[] normals =
            [.. cases.Where(visit => !visit.IsMade).SelectMany(visit => visit.Sites).Where(site => site is { Abnormal: 0, Unsure: 0 })];
        (double Mean, double Deviation)[] moments =
            [.. Enumerable.Range(Feature.Profile, BeatLevels.PerBeat).Select(i => ClassifierTrainer.Moments(normals, i))];
        return [.. moments.Select(moment => (int)Math.Round(moment.Mean)), .. moments.Select(moment => (int)Math.Round(moment.Deviation))];
    }
}
