using System.Globalization;

namespace HeartSynth.Signals;

/// <summary>The reference answer for a recording.</summary>
public enum Label
{
    Normal,
    Abnormal,

    /// <summary>Whoever labelled it could not tell.</summary>
    Unsure,
}

public static class Labels
{
    /// <summary>Reads Normal/Abnormal/Unsure, Absent/Present/Unknown and -1/1, in any letter case. Null for anything else.</summary>
    public static Label? Parse(string? text) => text?.Trim().ToLowerInvariant().Replace('\u2212', '-') switch
    {
        "normal" or "absent" => Label.Normal,
        "abnormal" or "present" => Label.Abnormal,
        "unsure" or "unknown" => Label.Unsure,
        { } number when double.TryParse(number.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) =>
            value switch { -1 => Label.Normal, 1 => Label.Abnormal, _ => null },
        _ => null,
    };

    /// <summary>The word that manifests are written with.</summary>
    public static string Name(Label label) => label.ToString().ToLowerInvariant();
}
