namespace HeartSynth.Synthesis.Parametric;

/// <summary>The names by which the command line, manifests and WAV tags know a <see cref="PatientKind"/>.</summary>
public static class PatientKinds
{
    public static string Name(PatientKind kind) => kind switch
    {
        PatientKind.AorticStenosis => "as",
        PatientKind.AorticRegurgitation => "ar",
        PatientKind.MitralRegurgitation => "mr",
        PatientKind.MitralStenosis => "ms",
        PatientKind.MitralValveProlapse => "mvp",
        _ => kind.ToString().ToLowerInvariant(),
    };

    /// <summary>
    /// Takes the short name, the name in full ("aortic-stenosis") or the bedside one ("holosystolic"), in any letter case.
    /// </summary>
    public static bool TryParse(string text, out PatientKind kind)
    {
        ArgumentNullException.ThrowIfNull(text);
        string letters = string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        foreach (PatientKind candidate in Enum.GetValues<PatientKind>())
        {
            if (letters == Name(candidate) || letters == BedsideName(candidate)
                || letters.Equals(candidate.ToString(), StringComparison.OrdinalIgnoreCase))
            {
                kind = candidate;
                return true;
            }
        }

        kind = default;
        return false;
    }

    private static string? BedsideName(PatientKind kind) => kind switch
    {
        PatientKind.Pansystolic => "holosystolic",
        PatientKind.Ejective => "midsystolic",
        PatientKind.Protosystolic => "earlysystolic",
        PatientKind.Telesystolic => "latesystolic",
        PatientKind.Protodiastolic => "earlydiastolic",
        PatientKind.Mesodiastolic => "middiastolic",
        PatientKind.Telediastolic => "latediastolic",
        _ => null,
    };
}
