using System.Numerics;
using System.Numerics.Tensors;
using HeartSynth.Core;
using HeartSynth.Core.Link;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Device.Virtual;

/// <summary>A recording as the voltages that the front ends would put on the ADC's pins. It never changes once made.</summary>
internal sealed class ChestSignal
{
    private const int RateHz = 4000;

    // The longest capture and some to spare. With the filters' padding it just fits a transform of 2^17.
    private const double LongestSeconds = VestSettings.MaxSeconds + 1.7;

    // A quarter of full scale at the default gain, and an R wave of about a millivolt.
    private const double SoundPeakVolts = 0.075;
    private const double EcgPeakVolts = 0.12;

    private readonly float[]?[] _volts = new float[]?[VestSettings.Channels];

    /// <summary>A file's levels are arbitrary, so it is played at a good one.</summary>
    /// <param name="recording">Microphones past the seventh are left out.</param>
    /// <param name="site">Where a lone microphone goes, if its own name does not say.</param>
    public ChestSignal(Recording recording, string? site = null)
    {
        int count = (int)Math.Min(recording.SampleCount, LongestSeconds * recording.SampleRateHz);
        Seconds = (double)count / recording.SampleRateHz;
        Channel[] sounds = [.. recording.Sounds.Take(VestLayout.Microphones)];
        int[] sites = [.. sounds.Select(sound => SiteOf(sound.Name) ?? (sounds.Length == 1 ? SiteOf(site) : null) ?? -1)];
        bool allNamed = sites.All(index => index >= 0) && sites.Distinct().Count() == sites.Length;
        foreach ((int index, Channel sound) in sounds.Index())
        {
            // A vest writes zeros for a site that is switched off.
            bool isOff = allNamed && sounds.Length == VestLayout.Microphones && IsSilent(sound) && !sounds.All(IsSilent);
            _volts[allNamed ? sites[index] : index] = isOff ? null : Filter(VestFrontEnd.Microphone, sound);
        }

        _volts[VestSettings.EcgChannel] = recording.Ecg is { } ecg && !IsSilent(ecg) ? Filter(VestFrontEnd.Ecg, ecg) : null;
        Scale(_volts[..VestSettings.EcgChannel], SoundPeakVolts);
        Scale(_volts[VestSettings.EcgChannel..], EcgPeakVolts);

        float[] Filter(Func<double, Complex> response, Channel channel) =>
            AnalogueFilter.Apply(response, Resampler.Resample(channel.Samples.AsSpan(0, count), recording.SampleRateHz, RateHz), RateHz);
    }

    public double Seconds { get; }

    /// <summary>A patient goes on living between two takes; a recording starts again.</summary>
    public bool IsLive { get; private init; }

    /// <summary>Bit n is set if channel n has a signal.</summary>
    public int Channels => _volts.Index().Sum(channel => channel.Item is null ? 0 : 1 << channel.Index);

    public static ChestSignal Of(PatientOptions patient) =>
        new(PatientModel.Generate(patient with { Vest = true, Site = null, Seconds = LongestSeconds, SampleRateHz = RateHz }).Recording)
        {
            IsLive = true,
        };

    /// <summary>By a Catmull-Rom spline, which at ten samples a cycle is flat to 0.03 dB. Silence outside the recording.</summary>
    public double VoltsAt(int channel, double seconds)
    {
        double position = seconds * RateHz;
        int i = (int)position;
        if (_volts[channel] is not { } volts || i < 1 || i >= volts.Length - 2)
        {
            return 0;
        }

        (double t, double a, double b, double c, double d) = (position - i, volts[i - 1], volts[i], volts[i + 1], volts[i + 2]);
        return b + (0.5 * t * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
    }

    private static bool IsSilent(Channel channel) => !channel.Samples.AsSpan().ContainsAnyExcept(0);

    private static int? SiteOf(string? name) => Enumerable.Range(0, VestLayout.Microphones).Cast<int?>()
        .FirstOrDefault(site => VestLayout.SiteName(site!.Value).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static void Scale(float[]?[] channels, double peakVolts)
    {
        float[][] present = [.. channels.OfType<float[]>().Where(volts => volts.Length > 0)];
        float peak = present.Select(volts => Math.Abs(TensorPrimitives.MaxMagnitude(volts))).DefaultIfEmpty().Max();
        foreach (float[] volts in present)
        {
            TensorPrimitives.Multiply(volts, peak < 1e-12 ? 0 : (float)(peakVolts / peak), volts);
        }
    }
}
