using HeartSynth.Benchmarks.Device;
using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Screening;

/// <summary>What the core costs the vest, from seven microphones and an ECG to the verdict, stage by stage.</summary>
internal static class CoreCost
{
    private static readonly (string Heading, double Seconds, double Bpm, bool LeadOn)[] Captures =
    [
        ("15 s, 80 bpm", 15, 80, true),
        ("30 s, 80 bpm", 30, 80, true),
        ("10 s, 180 bpm", 10, 180, true),
        ("15 s, 40 bpm", 15, 40, true),
        ("ECG lead off", 15, 80, false),
    ];

    /// <summary>A type belongs to the first stage that names a part of its full name.</summary>
    private static readonly (string Name, string[] Parts)[] Stages =
    [
        ("Band envelopes", ["BandEnvelopes"]),
        ("Choice of channels", ["ChannelChoice"]),
        ("EWT, Shannon energy", ["EmpiricalWavelet", "ShannonEnvelope"]),
        ("R peaks", [".Ecg."]),
        ("Emissions", ["Observations", "EmissionNetwork", "Evidence"]),
        ("Decoder", [".Segmenting."]),
        ("Features", [".Features."]),
        ("KNN", [".Classifying."]),
        ("Quality gate, the rest", [""]),
    ];

    public static void Print() => InstructionCounter.Run(Measure);

    private static void Measure()
    {
        Table table = null!;
        long loading = InstructionCounter.Count(() => table = TableReader.Read(BuiltInTable.Bytes())).Values.Sum();
        Dictionary<string, double>[] columns =
            [.. Captures.Select(capture => PerSecond(table, capture.Seconds, capture.Bpm, capture.LeadOn))];
        Console.WriteLine("The core: thousands of IL instructions per second of signal, in the nanoFramework build. The limit is 800.");
        Row("", Captures.Select(capture => capture.Heading));
        foreach ((string stage, _) in Stages)
        {
            Row(stage, columns.Select(column => $"{column.GetValueOrDefault(stage) / 1000:0.0}"));
        }

        Row("Total", columns.Select(column => $"{column.Values.Sum() / 1000:0.0}"));
        Console.WriteLine($"Loading and checking the table, once at start: {loading / 1000} thousand.");

        static void Row(string name, IEnumerable<string> cells) =>
            Console.WriteLine($"{name,-24}{string.Concat(cells.Select(cell => $"{cell,15}"))}");
    }

    private static Dictionary<string, double> PerSecond(Table table, double seconds, double bpm, bool leadOn)
    {
        var options = new PatientOptions
        {
            Kind = PatientKind.Abnormal,
            Seed = 1,
            Seconds = seconds,
            HeartRateBpm = bpm,
            Vest = true,
            Ecg = true
        };
        Capture capture = PreparedRecording.From(PatientModel.Generate(options).Recording).Capture;
        if (!leadOn)
        {
            // A floating lead picks up noise, which costs the whole search for beats; a flat one would be dismissed at once.
            var random = new Random(1);
            capture = new Capture(
                capture.Microphones, Array.ConvertAll(capture.Ecg!, _ => random.Next(-100_000, 100_000)), capture.SampleCount);
        }

        return InstructionCounter.Count(() => Screener.Screen(capture, table))
            .GroupBy(count => Stages.First(stage => stage.Parts.Any(count.Key.Contains)).Name)
            .ToDictionary(stage => stage.Key, stage => stage.Sum(count => count.Value) / seconds);
    }
}
