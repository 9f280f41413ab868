using System.Diagnostics;
using HeartSynth.Clinic.Intake;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Clinic;

/// <summary>
/// Start-up, whole pages over HTTP, and peak memory of <c>heartsynth clinic</c> on a <see cref="BusyClinic"/>. Requests are timed one by
/// one with no warm-up and no outlier removed, since a user waits for each.
/// </summary>
internal static class ClinicSpeed
{
    public static void Print()
    {
        using var records = new BusyClinic();
        Console.WriteLine($"{"Clinic with 50,000 visits",-48}{"median ms",10}{"worst ms",10}{"its CPU ms",12}");
        Time("Start-up, to the first patient list", runs: 5, () =>
        {
            using RunningClinic started = records.Start();
            return started.ProcessorTime;
        });

        using RunningClinic clinic = records.Start();
        TimePage("Patient list", "/");
        TimePage("Search for a common name", "/search?q=maria+NUNEZ");
        TimePage("Search for nobody, which reads every patient", "/search?q=villa+nobody");
        TimePage("Open referrals", "/referrals");
        PrintMemory(clinic);

        void TimePage(string name, string path) => Time(name, runs: 30, () =>
        {
            TimeSpan before = clinic.ProcessorTime;
            clinic.Get(path);
            return clinic.ProcessorTime - before;
        });
    }

    private static void PrintMemory(RunningClinic clinic)
    {
        Report("those pages");

        string screen = clinic.Post("/practice/patients/new", new FormUrlEncodedContent([new("name", "Eva Ejemplo")]));
        Review(clinic.Post(screen.Replace("/screen", "/record")));
        Report("a screening on the virtual vest, and its review");

        Array.ForEach(["/data/results.csv", "/data/fhir.json", "/data/backup.zip"], clinic.Get);
        Report("the CSV, the FHIR bundle and a backup of everything");

        var longest = new PatientOptions { Seconds = FileIntake.MaxSeconds, SampleRateHz = 48_000, Ecg = true };
        byte[] wav = WavBytes.Write(PatientModel.Generate(longest).Recording, WavEncoding.Pcm16);
        Review(clinic.Post(screen.Replace("/screen", "/upload"), new ByteArrayContent(wav)));
        Report($"a file of {wav.Length / 1e6:0} MB and {FileIntake.MaxSeconds} s, and its review");

        void Review(string result)
        {
            foreach (string page in new[] { "", "/review", "/signals", "/site?site=0&part=Heart", "/sound.wav?site=0&part=Heart" })
            {
                clinic.Get(result + page);
            }
        }

        void Report(string step) => Console.WriteLine($"Peak memory {clinic.PeakMegabytes:0} MB after {step}");
    }

    /// <summary>The action returns the processor time that it cost the clinic, which other programs on the machine hardly change.</summary>
    private static void Time(string name, int runs, Func<TimeSpan> action)
    {
        TimeSpan processor = TimeSpan.Zero;
        double[] sortedMs = [.. Enumerable.Range(0, runs).Select(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            processor += action();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }).Order()];
        Console.WriteLine($"{name,-48}{sortedMs[runs / 2],10:0.0}{sortedMs[^1],10:0.0}{processor.TotalMilliseconds / runs,12:0.0}");
    }
}
