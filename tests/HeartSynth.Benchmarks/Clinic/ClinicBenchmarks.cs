using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HeartSynth.Clinic.Intake;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Clinic;

/// <summary>
/// Single requests with no warm-up, as a user makes them. The work is in the clinic's own process, so this one needs no other.
/// </summary>
internal sealed class OneAtATime : ManualConfig
{
    public OneAtATime() => AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
        .WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(20)
        .WithOutlierMode(Perfolizer.Mathematics.OutlierDetection.OutlierMode.DontRemove));
}

/// <summary>Whole pages over HTTP from a <see cref="BusyClinic"/>.</summary>
[Config(typeof(OneAtATime)), MedianColumn, MaxColumn]
public class ClinicPageBenchmarks : IDisposable
{
    private BusyClinic _records;
    private RunningClinic _clinic;

    [GlobalSetup]
    public void Start() => _clinic = (_records = new BusyClinic()).Start();

    [GlobalCleanup]
    public void Dispose()
    {
        _clinic.Dispose();
        _records.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark]
    public void PatientList() => _clinic.Get("/");

    [Benchmark]
    public void SearchForACommonName() => _clinic.Get("/search?q=maria+NUNEZ");

    /// <summary>The worst case: every patient is looked at.</summary>
    [Benchmark]
    public void SearchForNobody() => _clinic.Get("/search?q=villa+nobody");

    [Benchmark]
    public void OpenReferrals() => _clinic.Get("/referrals");
}

/// <summary>
/// From starting the command on a <see cref="BusyClinic"/> to having its patient list. Its peak memory is printed at the end.
/// </summary>
[Config(typeof(OneAtATime)), MedianColumn, MaxColumn]
public class ClinicStartBenchmarks : IDisposable
{
    private BusyClinic _records;

    [GlobalSetup]
    public void Fill() => _records = new BusyClinic();

    [Benchmark]
    public void StartUp() => _records.Start().Dispose();

    [GlobalCleanup]
    public void Dispose()
    {
        MeasureMemory();
        _records.Dispose();
        GC.SuppressFinalize(this);
    }

    private void MeasureMemory()
    {
        using RunningClinic clinic = _records.Start();
        Report("start-up");

        string screen = clinic.Post("/practice/patients/new", new FormUrlEncodedContent([new("name", "Eva Ejemplo")]));
        Review(clinic.Post(screen.Replace("/screen", "/record")));
        Report("a screening on the virtual vest, and its review");

        Array.ForEach(["/data/results.csv", "/data/fhir.json", "/data/backup.zip"], clinic.Get);
        Report("the CSV, the FHIR bundle and a backup of everything");

        var longest = new PatientOptions { Seconds = FileIntake.MaxSeconds, SampleRateHz = 48_000, Ecg = true };
        byte[] wav = WavBytes.Write(PatientModel.Generate(longest).Recording, WavEncoding.Pcm16);
        Review(clinic.Post(screen.Replace("/screen", "/upload"), new ByteArrayContent(wav)));
        Report($"a file of {wav.Length / 1e6:0} MB and {FileIntake.MaxSeconds} s, and its review");

        void Review(string result) =>
            Array.ForEach(["", "/review", "/signals", "/site?site=0&part=Heart", "/sound.wav?site=0&part=Heart"], page =>
                clinic.Get(result + page));

        void Report(string step) => Console.WriteLine($"// Peak memory: {clinic.PeakMegabytes:0} MB after {step}");
    }
}
