using System.Diagnostics;
using HeartSynth.Clinic.Review;
using HeartSynth.Device;
using HeartSynth.Synthesis.Parametric;
using Xunit.Abstractions;

namespace HeartSynth.Clinic.Tests.Storage;

/// <summary>
/// Kills the real command with SIGKILL while it saves, 100 times in all. Each run lets a random number of transactions begin, which the
/// journal's appearance shows, and is killed a random moment later. The next run has to recover from what was left.
/// </summary>
public sealed class KillTests(ITestOutputHelper output) : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly Random _random = new(4);
    private int _killedInsideTransaction;

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task Every_file_that_was_shown_as_saved_is_there_and_whole()
    {
        const int Kills = 70;
        Patient patient = Register(RecordKind.Real);
        byte[] sound = MadeUp.Wav(MadeUp.Heart(PatientKind.Pansystolic));
        var shown = new Dictionary<string, byte[]>();
        int sent = 0;
        for (int kill = 0; kill < Kills; kill++)
        {
            await KillWhileSaving("clinic.db", mostTransactions: 4, [], async clinic =>
            {
                // The low bits of the last two samples make each file a new one.
                byte[] wav = [.. sound];
                (wav[^2], wav[^4]) = ((byte)++sent, (byte)(sent >> 8));
                shown.Add((await clinic.Upload($"patients/{patient.Id}/upload", wav)).Id, wav);
            });
        }

        Check(RecordKind.Real, patient, Kills, shown.Keys, (records, stored) =>
        {
            Assert.All(shown, saved => Assert.Equal(saved.Value, records.Results.Recording(saved.Key)));

            // Nor is anything half there that was not shown.
            Assert.All(stored, result => Assert.Equal(sound[..^4], records.Results.Recording(result.Id)[..^4]));
            Assert.All(stored, result => Assert.Equal((Verdict.Abnormal, true), (result.Verdict, result.Referral.IsOpen)));
        });
    }

    [Fact]
    public async Task Every_screening_that_the_vest_made_is_there_once_with_its_recording()
    {
        const int Kills = 30;
        Patient patient = Register(RecordKind.Practice);
        using var vest = new VestOnPort();
        using (VestClient client = VestClient.Open(vest.Name))
        {
            // A short capture of two sensors leaves more of the time to saving.
            client.Configure(new() { CaptureSeconds = 10, ChannelMask = 0x90 });
        }

        int made = 0;
        vest.Vest.Screened += (_, _) => Interlocked.Increment(ref made);
        var shown = new List<string>();
        for (int kill = 0; kill < Kills; kill++)
        {
            await KillWhileSaving("practice.db", mostTransactions: 4, ["--practice-port", vest.Name],
                async clinic => shown.Add((await clinic.Record(patient.Id)).Id));
        }

        await using (ClinicServer server =
            await ClinicServer.StartAsync(new() { DataFolder = _temp.Root, ListenPort = 0, PracticePort = vest.Name }))
        {
            using var clinic = new ClinicClient(server.Address, practice: true);
            Assert.Null((await clinic.Post("field/collect")).Problem);
        }

        Check(RecordKind.Practice, patient, Kills, shown, (records, stored) =>
        {
            Result[] all = [.. stored, .. records.Results.Unassigned().Lines];
            Assert.Equal(Enumerable.Range(1, made), all.Select(result => result.VestNumber.Value).Order());
            Assert.All(all, result => Assert.True(new Analysis(records, result).RepeatsResult));
        });
    }

    private Patient Register(RecordKind kind)
    {
        using var folder = new DataFolder(_temp.Root);
        using var records = new ClinicRecords(folder, kind);
        Patient patient = MadeUp.Patient();
        records.Patients.Save(patient);
        return patient;
    }

    private void Check(RecordKind kind, Patient patient, int kills, IReadOnlyCollection<string> shown,
        Action<ClinicRecords, List<Result>> more)
    {
        using var folder = new DataFolder(_temp.Root);
        using var records = new ClinicRecords(folder, kind);
        List<Result> stored = records.Results.Of(patient.Id);
        output.WriteLine(
            $"{kills} kills, {_killedInsideTransaction} inside a transaction; {shown.Count} shown as saved, {stored.Count} stored");

        Assert.Equal("ok", records.Database.Read(sql => sql.Text("PRAGMA integrity_check")));
        Assert.Subset(stored.Select(result => result.Id).ToHashSet(), shown.ToHashSet());
        more(records, stored);

        // Otherwise the kills missed what they are there to hit.
        Assert.InRange(_killedInsideTransaction, kills / 10, kills);
        Assert.NotEmpty(shown);
    }

    private async Task KillWhileSaving(string database, int mostTransactions, string[] options, Func<ClinicClient, Task> save)
    {
        string journal = _temp.PathOf($"{database}-journal");
        using Process server = Command.Start(["clinic", "--data", _temp.Root, "--listen", "0", "--no-browser", .. options]);
        try
        {
            var address = new Uri(await server.StandardOutput.ReadLineAsync()
                ?? throw new InvalidOperationException(server.StandardError.ReadToEnd()));
            using var clinic = new ClinicClient(address, practice: database == "practice.db");
            int transactionsLeft = _random.Next(1, mostTransactions + 1);
            var delay = TimeSpan.FromMilliseconds(Math.Pow(30, _random.NextDouble()) - 1);
            using var watcher = new FileSystemWatcher(_temp.Root, Path.GetFileName(journal));
            watcher.Created += (_, _) =>
            {
                if (--transactionsLeft == 0)
                {
                    long start = Stopwatch.GetTimestamp();
                    SpinWait.SpinUntil(() => Stopwatch.GetElapsedTime(start) >= delay);
                    server.Kill();
                }
            };
            watcher.EnableRaisingEvents = true;
            await Assert.ThrowsAsync<HttpRequestException>(async () =>
            {
                for (int saves = 0; saves < 1000; saves++)
                {
                    await save(clinic);
                }
            });
            Assert.True(transactionsLeft <= 0, "The server died by itself.");
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }

        _killedInsideTransaction += File.Exists(journal) ? 1 : 0;
    }
}
