namespace HeartSynth.Synthesis.Parametric;

/// <summary>Which patient to make and how to record them. Whatever is left null is drawn from <see cref="Seed"/>.</summary>
public sealed record PatientOptions
{
    /// <summary>An hour of the vest's eight channels at 4 kHz, 460 MB as floats.</summary>
    private const double MaxSamples = 3600.0 * 4000 * 8;

    public PatientKind Kind { get; init; } = PatientKind.Normal;

    /// <summary>One seed is one body: other options change only what they name.</summary>
    public long Seed { get; init; }

    /// <summary>1 to 3,600.</summary>
    public double Seconds { get; init; } = 20;

    /// <summary>1,000 to 48,000. The model has nothing above 2 kHz.</summary>
    public int SampleRateHz { get; init; } = PatientModel.NativeRateHz;

    /// <summary>Records the vest's seven sites and then the ECG, in place of one site.</summary>
    public bool Vest { get; init; }

    /// <summary>The one site to record. Null takes the site where the murmur is loudest, or any over the heart if there is none.</summary>
    public ChestSite? Site { get; init; }

    /// <summary>Adds the ECG after a single site. The vest always has it.</summary>
    public bool Ecg { get; init; }

    /// <summary>Mean rate, 30 to 200. Drawn from 60 to 120.</summary>
    public double? HeartRateBpm { get; init; }

    /// <summary>Deviation of the beat interval over its mean, 0 to 30. Drawn from 1.5 to 4, or from 18 to 26 in fibrillation.</summary>
    public double? VariabilityPercent { get; init; }

    /// <summary>4 to 80, or 0 for a held breath. Drawn near a quarter of the heart rate.</summary>
    public double? BreathsPerMinute { get; init; }

    /// <summary>The murmur's loudness on Levine's scale, 1 to 6. Drawn from 2 to 4.</summary>
    public int? Grade { get; init; }

    public bool ThirdSound { get; init; }

    public bool FourthSound { get; init; }

    public SecondSoundSplit Split { get; init; }

    public bool AtrialFibrillation { get; init; }

    /// <summary>Body, breath and sensor noise against that of an ordinary clinic recording, -60 to 30.</summary>
    public double NoiseDb { get; init; }

    /// <summary>Why these options describe no patient, in one line, or null if they do.</summary>
    public string? FindProblem()
    {
        if (!Enum.IsDefined(Kind) || !Enum.IsDefined(Split) || !Enum.IsDefined(Site ?? default))
        {
            return $"Unknown kind, split or site among '{Kind}', '{Split}' and '{Site}'.";
        }

        return Outside("length", Seconds, 1, 3600, " seconds")
            ?? Outside("sample rate", SampleRateHz, 1000, 48000, " Hz")
            ?? Outside("heart rate", HeartRateBpm, 30, 200, " bpm")
            ?? Outside("variability", VariabilityPercent, 0, 30, " percent")
            ?? Outside("breathing rate", BreathsPerMinute == 0 ? null : BreathsPerMinute, 4, 80, " a minute (or 0 for a held breath)")
            ?? Outside("murmur grade", Grade, 1, 6, "")
            ?? Outside("noise level", NoiseDb, -60, 30, " dB")
            ?? FindConflict();
    }

    private string? FindConflict() => this switch
    {
        { Vest: true, Site: not null } => "The vest records all seven sites: ask for the vest or for one site.",
        { Kind: PatientKind.Normal, Grade: not null } => "A normal patient has no murmur to grade.",
        { AtrialFibrillation: true, FourthSound: true } => "S4 needs an atrial contraction, and atrial fibrillation has none.",
        { AtrialFibrillation: true, Kind: PatientKind.Telediastolic } =>
            "A telediastolic murmur needs an atrial contraction, and atrial fibrillation has none.",
        _ when Seconds * SampleRateHz * (Vest ? 8 : Ecg ? 2 : 1) > MaxSamples =>
            "The recording would hold more than 115 million samples: shorten it or lower the sample rate.",
        _ => null,
    };

    private static string? Outside(string what, double? value, double low, double high, string unit) =>
        value is null || (value >= low && value <= high)
            ? null
            : FormattableString.Invariant($"The {what} must be from {low} to {high}{unit}, not {value}.");
}
