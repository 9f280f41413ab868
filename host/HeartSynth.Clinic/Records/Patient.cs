using System.Globalization;

namespace HeartSynth.Clinic.Records;

/// <summary>The values are stored.</summary>
internal enum Sex
{
    NotGiven = 0,
    Female = 1,
    Male = 2,
    Other = 3,
}

internal sealed record Patient(string Id, string Name)
{
    public const int MaxTextLength = 120;
    public const int MaxAgeYears = 120;

    /// <summary>A date such as 2015-03-02, or a year alone where only the age was known. FHIR writes both in the same way.</summary>
    public string? Born { get; init; }

    public Sex Sex { get; init; }

    /// <summary>The clinic's own number for the patient, if it has one.</summary>
    public string RecordNumber { get; init; } = "";

    public string Place { get; init; } = "";

    public string Contact { get; init; } = "";

    /// <summary>Short enough to read out. It stands for the name in file names and window titles, which outlive an erasure.</summary>
    public string Code => Id[..6].ToUpperInvariant();

    public DateOnly? BirthDate => Born is { Length: > 4 } ? DateOnly.ParseExact(Born, "O", CultureInfo.InvariantCulture) : null;

    public static string NewId() => Guid.NewGuid().ToString("N");

    /// <summary>From a date if one is given, or else from an age in years.</summary>
    public static string? ParseBorn(string date, string age, DateOnly today)
    {
        if (date.Length > 0)
        {
            return DateOnly.TryParseExact(date, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly born)
                && born <= today && born >= today.AddYears(-MaxAgeYears) ? date : throw new ClinicException(Problem.BadBirthDate);
        }

        return age.Length == 0 ? null
            : int.TryParse(age, NumberStyles.None, CultureInfo.InvariantCulture, out int years) && years <= MaxAgeYears
                ? $"{today.Year - years}"
            : throw new ClinicException(Problem.BadBirthDate);
    }

    /// <summary>Whole months; a multiple of twelve where only the year of birth is known.</summary>
    public int? AgeMonths(DateOnly on) => BirthDate is { } born
        ? Math.Max(0, (12 * (on.Year - born.Year)) + on.Month - born.Month - (on.Day < born.Day ? 1 : 0))
        : Born is null ? null : Math.Max(0, 12 * (on.Year - int.Parse(Born, CultureInfo.InvariantCulture)));
}
