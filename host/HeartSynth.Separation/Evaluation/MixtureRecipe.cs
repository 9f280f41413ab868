using System.Security.Cryptography;
using System.Text;
using HeartSynth.Signals;

namespace HeartSynth.Separation.Evaluation;

/// <summary>A fixed split of all patients in two, by a hash of the name. The method's constants were chosen on the first half.</summary>
public enum PatientHalf
{
    Both,
    Tuning,
    HeldOut,
}

public static class PatientHalves
{
    /// <summary>Whether the row's patient, or its file's name if it has none, is in this half.</summary>
    public static bool Holds(this PatientHalf half, ManifestRow row) =>
        half == PatientHalf.Both
            || (SHA256.HashData(Encoding.UTF8.GetBytes(row.Patient ?? row.Name))[0] % 2 == 0) == (half == PatientHalf.Tuning);
}

/// <summary>Which mixtures <see cref="Mixer"/> makes.</summary>
public sealed record MixtureRecipe
{
    /// <summary>At most this many, each with the heart of another patient. Lung recordings are used in turn.</summary>
    public int Count { get; init; } = 50;

    public PatientHalf Half { get; init; }

    /// <summary>Takes abnormal hearts and leaves them whole. Otherwise they are normal, and all but S1 and S2 is turned down.</summary>
    public bool Murmurs { get; init; }

    /// <summary>High-passes the lung recordings, so that breath and not rumble makes up their energy. 0 leaves them as they are.</summary>
    public double LungAboveHz { get; init; }

    public int Seed { get; init; } = 1;
}
