using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Cli.Tests.Screening;

/// <summary>A folder of synthetic patients for one test.</summary>
public abstract class ScreeningCommandTest : IDisposable
{
    protected static readonly PatientOptions Healthy = new() { Seed = 3, Seconds = 12, SampleRateHz = 2000 };
    protected static readonly PatientOptions Leaky = Healthy with { Kind = PatientKind.MitralRegurgitation, Grade = 3 };

    private readonly TempFolder _folder = new();

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => _folder.PathOf(name);

    protected string Wav(string name, PatientOptions options) => Wav(name, PatientModel.Generate(options).Recording);

    protected string Wav(string name, Recording recording)
    {
        WavWriter.Write(PathOf(name), recording, WavEncoding.Pcm16);
        return PathOf(name);
    }

    protected string Text(string name, params string[] lines)
    {
        File.WriteAllLines(PathOf(name), lines);
        return PathOf(name);
    }
}
