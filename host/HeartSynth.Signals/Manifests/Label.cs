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
        "normal" or "absent" or "-1" or "-1.0" or "-1,0" => Label.Normal,
        "abnormal" or "present" or "1" or "+1" or "1.0" or "1,0" => Label.Abnormal,
        "unsure" or "unknown" => Label.Unsure,
        _ => null,
    };

    /// <summary>The word that manifests are written with.</summary>
    public static string Name(Label label) => label.ToString().ToLowerInvariant();
}
