using HeartSynth.Signals;

namespace HeartSynth.Synthesis.Parametric;

/// <summary>A made recording and the truth about it.</summary>
public sealed class SyntheticPatient
{
    internal SyntheticPatient()
    {
    }

    /// <summary>Its tags say that it is synthetic, and repeat the facts below.</summary>
    public required Recording Recording { get; init; }

    /// <summary>S1, systole, S2 and diastole, with no gaps from the first sample to the last. All sites share them.</summary>
    public required IReadOnlyList<Segment> Segments { get; init; }

    public required IReadOnlyList<double> RPeakSeconds { get; init; }

    /// <summary>Never <see cref="PatientKind.Abnormal"/>, which stands for the kind that was drawn.</summary>
    public required PatientKind Kind { get; init; }

    /// <summary>Abnormal with a murmur, a gallop, an abnormal split or fibrillation, whether or not the recorded site hears it.</summary>
    public required Label Label { get; init; }

    /// <summary>The rate about which the beats vary.</summary>
    public required double HeartRateBpm { get; init; }

    /// <summary>Null without a murmur.</summary>
    public required int? Grade { get; init; }

    /// <summary>Null without a murmur.</summary>
    public required ChestSite? LoudestSite { get; init; }
}
