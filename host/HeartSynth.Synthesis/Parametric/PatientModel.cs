using System.Globalization;
using System.Numerics.Tensors;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric.Findings;
using HeartSynth.Synthesis.Parametric.Rhythm;
using HeartSynth.Synthesis.Parametric.Sound;

namespace HeartSynth.Synthesis.Parametric;

/// <summary>The parametric model: heart sounds, murmurs, background and ECG of a patient who does not exist.</summary>
public static class PatientModel
{
    /// <summary>The <c>origin</c> of everything that this model makes, in manifests and WAV tags.</summary>
    public const string Origin = "parametric";

    /// <summary>The model runs at one rate and resamples, so that a seed gives the same patient at every rate.</summary>
    internal const int NativeRateHz = 4000;

    /// <summary>Leaves 12 dB of headroom for whatever is mixed in later.</summary>
    private const float PeakLevel = 0.25f;

    /// <summary>The same options always give the same samples. Safe to call from many threads.</summary>
    /// <exception cref="ArgumentException"><see cref="PatientOptions.FindProblem"/> finds one.</exception>
    public static SyntheticPatient Generate(PatientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.FindProblem() is { } problem)
        {
            throw new ArgumentException(problem, nameof(options));
        }

        PatientKind kind = options.Kind == PatientKind.Abnormal ? Condition.DrawKind(options) : options.Kind;
        int? grade = kind == PatientKind.Normal ? null : options.Grade ?? (int)new Dice(options.Seed, DiceStream.Findings).Uniform(2, 4.5);
        var condition = Condition.Of(kind, grade ?? 0, atriaContract: !options.AtrialFibrillation);
        ChestSite? loudest = condition.Murmurs.FirstOrDefault()?.Radiation.Loudest;
        ChestSite[] sites = options.Vest
            ? Enum.GetValues<ChestSite>()
            : [options.Site ?? loudest ?? (ChestSite)(int)new Dice(options.Seed, DiceStream.Site).Uniform(0, (int)ChestSite.MV + 1)];
        var rhythm = new HeartRhythm(options);
        List<Channel> channels = Record(options, condition, rhythm, sites);
        double seconds = (double)channels[0].Samples.Length / options.SampleRateHz;
        string[] findings = kind == PatientKind.Normal ? [.. AddedFindings(options)] : [PatientKinds.Name(kind), .. AddedFindings(options)];
        Label label = findings.Length == 0 ? Label.Normal : Label.Abnormal;
        var tags = new Dictionary<string, string>
        {
            ["synthetic"] = "true",
            ["origin"] = Origin,
            ["patient"] = "synthetic-" + options.Seed.ToString("x", CultureInfo.InvariantCulture),
            ["label"] = Labels.Name(label),
            ["kind"] = PatientKinds.Name(kind),
            ["findings"] = findings.Length == 0 ? "none" : string.Join(' ', findings),
            ["seed"] = options.Seed.ToString(CultureInfo.InvariantCulture),
        };
        return new SyntheticPatient
        {
            Recording = new Recording(options.SampleRateHz, channels) { Tags = tags },
            Segments = rhythm.Segments(seconds),
            RPeakSeconds = [.. rhythm.Beats.Select(beat => beat.RPeak).Where(time => time >= 0 && time < seconds)],
            Kind = kind,
            Label = label,
            HeartRateBpm = rhythm.RateBpm,
            Grade = grade,
            LoudestSite = loudest,
        };
    }

    private static List<Channel> Record(PatientOptions options, Condition condition, HeartRhythm rhythm, ChestSite[] sites)
    {
        int sampleCount = (int)Math.Round(options.Seconds * NativeRateHz);
        var chest = new Chest(options, condition, rhythm, sampleCount);
        float[][] sounds = [.. sites.Select(site => AtOutputRate(chest.Listen(site)))];
        ScaleTogether(sounds);
        List<Channel> channels = [.. sites.Zip(sounds, (site, samples) => new Channel(site.ToString(), ChannelKind.Sound, samples))];
        if (options.Vest || options.Ecg)
        {
            float[] ecg = AtOutputRate(EcgModel.Render(options, rhythm, sampleCount));
            ScaleTogether(ecg);
            channels.Add(new Channel("ECG", ChannelKind.Ecg, ecg));
        }

        return channels;

        float[] AtOutputRate(float[] samples) =>
            options.SampleRateHz == NativeRateHz ? samples : Resampler.Resample(samples, NativeRateHz, options.SampleRateHz);
    }

    /// <summary>One gain for all, which keeps the sites' relative loudness.</summary>
    private static void ScaleTogether(params float[][] channels)
    {
        float gain = PeakLevel / channels.Max(samples => Math.Abs(TensorPrimitives.MaxMagnitude(samples)));
        foreach (float[] samples in channels)
        {
            TensorPrimitives.Multiply(samples, gain, samples);
        }
    }

    /// <summary>The names of what is wrong besides the murmur.</summary>
    internal static IEnumerable<string> AddedFindings(PatientOptions options)
    {
        (bool Present, string Name)[] findings =
        [
            (options.ThirdSound, "s3"),
            (options.FourthSound, "s4"),
            (options.Split != SecondSoundSplit.Physiological, options.Split.ToString().ToLowerInvariant() + "-split"),
            (options.AtrialFibrillation, "af"),
        ];
        return findings.Where(finding => finding.Present).Select(finding => finding.Name);
    }
}
