using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Screening;
using HeartSynth.Screening.Training;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Augmentation;

namespace HeartSynth.Cli.Screening;

/// <summary>The options that add to what a table learns from, and the reading of it all.</summary>
internal sealed class TrainingData
{
    /// <summary>
    /// Copies alternate between everything that the vest meets and heavier breath and room noise alone. The harmonic-percussive
    /// remix is left out: it takes most of the time, and can bury or invent a murmur under an unchanged label.
    /// </summary>
    private static readonly Augmenter[] Augmenters =
    [
        new(AugmentationSettings.Default.Only([.. Enum.GetValues<Effect>().Except([Effect.HarmonicPercussive])])),
        new(AugmentationSettings.Default.Only(Effect.Sensor)
            .With(Effect.Room, new EffectSetting(0.5, 8, 25))
            .With(Effect.Lung, new EffectSetting(0.5, 5, 20))),
    ];

    private readonly Option<string[]> _segmenterData = new Option<string[]>("--segmenter-data")
    {
        Description = "A further manifest that only the segmenter learns from. Its labels are ignored. May be repeated.",
        HelpName = "MANIFEST",
    }.NotEmpty();

    private readonly Option<int> _augment = new Option<int>("--augment")
    {
        Description = "Also learn from this many copies of each recording, through other sensors and in noise.",
        HelpName = "N",
    }.Within(0, 20);

    private readonly Option<string[]> _synthetic = new Option<string[]>("--synthetic")
    {
        Description = "A manifest of made recordings to learn from too. They are never scored. May be repeated.",
        HelpName = "MANIFEST",
    }.NotEmpty();

    public Option[] Options => [_segmenterData, _augment, _synthetic];

    public static Example ReadOne(ManifestRow row, int? ecgChannel) => ExampleOf(row, ScreeningInputs.ReadSounds(row, ecgChannel));

    public void AddTo(Command command) => Array.ForEach(Options, command.Options.Add);

    /// <summary>
    /// The rows that the options name, so that no output replaces one. What is wrong with them is told by <see cref="Read"/>.
    /// </summary>
    public IEnumerable<ManifestRow> FurtherRows(ParseResult parsed) =>
        Inputs.Expand([.. parsed.GetValue(_segmenterData) ?? [], .. parsed.GetValue(_synthetic) ?? []], onError: _ => { });

    /// <summary>A recording that is named twice is read once, in the first of its roles.</summary>
    public List<Example> Read(ParseResult parsed, Batch batch, IReadOnlyList<ManifestRow> rows, int seed, int? ecgChannel)
    {
        (ManifestRow Row, Role Role)[] all =
        [
            .. rows.Select(row => (row, Role.Labelled)),
            .. batch.Expand(parsed.GetValue(_segmenterData) ?? [])
                .Where(row => row.SegmentsPath is not null)
                .Select(row => (row, Role.Segments)),
            .. batch.Expand(parsed.GetValue(_synthetic) ?? []).Select(row => (row, Role.Made)),
        ];
        Dictionary<string, (ManifestRow Row, Role Role)> distinct =
            all.DistinctBy(pair => Path.GetFullPath(pair.Row.Path)).ToDictionary(pair => pair.Row.Path);
        return [.. batch.Collect([.. distinct.Values.Select(pair => pair.Row)], row => Examples(row, distinct[row.Path].Role))
            .SelectMany(examples => examples)];

        Example[] Examples(ManifestRow row, Role role)
        {
            PreparedRecording prepared = ScreeningInputs.ReadSounds(row, ecgChannel);
            return
            [
                ExampleOf(row, prepared) with { SegmenterOnly = role == Role.Segments, IsMade = role == Role.Made },
                .. Enumerable.Range(0, role == Role.Labelled ? parsed.GetValue(_augment) : 0).Select(copy =>
                {
                    Recording changed = Augmenters[copy % Augmenters.Length]
                        .Augment(prepared.Recording, null, Augmenter.SeedOf(seed, row.Name, copy)).Recording;
                    return new Example(row, PreparedRecording.From(changed).Capture, []) { IsMade = true };
                }),
            ];
        }
    }

    private static Example ExampleOf(ManifestRow row, PreparedRecording prepared) =>
        new(row, prepared.Capture, row.SegmentsPath is null ? [] : Segments.Read(row.SegmentsPath));

    private enum Role
    {
        Labelled,
        Segments,
        Made,
    }
}
