using System.Diagnostics;
using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Screening;

/// <summary>
/// From files to verdicts on one thread, by the process's CPU time, and the memory that is still held as the files go by.
/// </summary>
internal static class ScreeningSpeed
{
    private const int Seconds = 20;

    public static void Print()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("heartsynth-");
        try
        {
            Table table = Tables.Load(Tables.DefaultName);
            Console.WriteLine($"Screening {Seconds} s WAV files on one core.");
            foreach ((int rateHz, bool vest, int files) in
                new[] { (2000, false, 2000), (4000, false, 2000), (44_100, false, 200), (1000, true, 400) })
            {
                string path = Path.Combine(folder.FullName, $"{rateHz}.wav");
                var options = new PatientOptions
                {
                    Kind = PatientKind.Abnormal,
                    Seconds = Seconds,
                    SampleRateHz = rateHz,
                    Vest = vest,
                    Ecg = vest
                };
                WavWriter.Write(path, PatientModel.Generate(options).Recording, WavEncoding.Pcm16);
                double early = Screen(path, table, files / 4).HeldMb;
                (double cpuSeconds, double late) = Screen(path, table, files);
                Console.WriteLine(
                    $"{rateHz,6} Hz, {(vest ? "8 channels" : "1 channel "),-10} {files * Seconds / cpuSeconds,7:0} times real time; "
                    + $"{early:0.0} MB held after {files / 4} files, {late:0.0} MB after {files} more");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (double CpuSeconds, double HeldMb) Screen(string path, Table table, int times)
    {
        using var process = Process.GetCurrentProcess();
        TimeSpan start = process.TotalProcessorTime;
        for (int i = 0; i < times; i++)
        {
            PreparedRecording.Load(path).Screen(table);
        }

        process.Refresh();
        return ((process.TotalProcessorTime - start).TotalSeconds, GC.GetTotalMemory(forceFullCollection: true) / 1e6);
    }
}
