using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Libtorch;
using HeartSynth.Neural.Training;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;
using TorchSharp;

// libtorch has one random generator for the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace HeartSynth.Lab.Tests;

/// <summary>A test class whose every test has libtorch, an empty folder, and made-up patients.</summary>
public abstract class LabTest : IDisposable
{
    protected torch.Device Cpu { get; } = TorchRuntime.Start(Processor.Cpu, threads: 1);

    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static CommandResult Lab(params string[] arguments) => Command.RunProgram("heartsynth-lab", arguments);

    protected static SyntheticPatient Patient(
        int seed, bool murmur = false, double seconds = 8, Func<PatientOptions, PatientOptions>? change = null)
    {
        var options = new PatientOptions
        {
            Seed = seed,
            Kind = murmur ? PatientKind.Pansystolic : PatientKind.Normal,
            Grade = murmur ? 4 : null,
            Seconds = seconds,
            SampleRateHz = 1000,
        };
        return PatientModel.Generate(change?.Invoke(options) ?? options);
    }

    protected static Recording Mono(float[] samples) => new(1000, [new Channel("sound", ChannelKind.Sound, samples)]);

    protected static float[] WhiteNoise(int count, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 0.1f * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f))];
    }

    /// <summary>Tensors made and not disposed of, whether or not the garbage collector would find them later.</summary>
    protected static long TensorsLeftBy(Action action)
    {
        long before = DisposeScopeManager.Statistics.TensorStatistics.ThreadTotalLiveCount;
        action();
        return DisposeScopeManager.Statistics.TensorStatistics.ThreadTotalLiveCount - before;
    }

    private protected static (Checkpoint Result, float[] Losses) Train(int steps, int batchSize, Func<Trainee> create)
    {
        var loop = new TrainingLoop(new TrainingSettings(Preset.Cpu, steps, batchSize, Seed: 1), TrainingData.Of([]));
        return (loop.Run(create), [.. loop.Losses["network"]]);
    }

    protected string Save(string name, Recording recording)
    {
        WavWriter.Write(Folder.PathOf(name), recording, WavEncoding.Pcm24);
        return Folder.PathOf(name);
    }

    /// <summary>Saves patients with their segment files. Every second one has a loud murmur.</summary>
    protected ManifestRow[] SavePatients(int count, int firstSeed = 0, bool ecg = false) =>
        [.. Enumerable.Range(firstSeed, count).Select(seed =>
    {
        SyntheticPatient patient = Patient(seed, murmur: seed % 2 == 1, change: options => options with { Ecg = ecg });
        Segments.Write(Folder.PathOf($"{seed}.tsv"), patient.Segments);
        return new ManifestRow(Save($"{seed}.wav", patient.Recording))
        {
            Patient = $"made-up-{seed}",
            Label = patient.Label,
            Source = "parametric",
            SegmentsPath = Folder.PathOf($"{seed}.tsv"),
        };
    })];

    protected string SaveManifest(IEnumerable<ManifestRow> rows, string name = "manifest.csv")
    {
        Manifest.Write(Folder.PathOf(name), rows);
        return Folder.PathOf(name);
    }
}
