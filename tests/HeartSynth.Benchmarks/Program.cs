using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HeartSynth.Benchmarks.Clinic;
using HeartSynth.Benchmarks.Firmware;
using HeartSynth.Benchmarks.Screening;

// With no argument, everything runs. A report's name runs that one; anything else goes to BenchmarkDotNet, as in --filter '*Augment*'.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var reports = new Dictionary<string, Action>
{
    ["clinic"] = ClinicSpeed.Print,
    ["core"] = CoreCost.Print,
    ["firmware"] = FirmwareCost.Print,
    ["screening"] = ScreeningSpeed.Print,
    ["separation-memory"] = HeartSynth.Benchmarks.Separation.LongFileCost.Print,
};
if (args is [var name] && reports.TryGetValue(name, out Action? chosen))
{
    chosen();
    return;
}

if (args is [] or ["--filter", ..])
{
    foreach (Action report in reports.Values.Where(_ => args.Length == 0))
    {
        report();
        Console.WriteLine();
    }

    // In process, because the solution's analyzers and warnings would stop BenchmarkDotNet's generated project from building.
    IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    BenchmarkSwitcher.FromAssembly(typeof(CoreCost).Assembly).Run(args.Length == 0 ? ["--filter", "*"] : args, config);
    return;
}

Console.Error.WriteLine($"Name one of {string.Join(", ", reports.Keys)}; or give --filter PATTERN; or nothing, for all.");
Environment.ExitCode = 2;
