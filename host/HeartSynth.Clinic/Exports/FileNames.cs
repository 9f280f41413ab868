using System.Globalization;
using HeartSynth.Clinic.Records;

namespace HeartSynth.Clinic.Exports;

internal static class FileNames
{
    /// <summary>Made of nothing that a user typed, so it is safe on any system and gives no patient away.</summary>
    public static string For(ClinicRecords records, string what, string extension, DateTimeOffset? at = null) => string.Create(
        CultureInfo.InvariantCulture,
        $"heartsynth-{(records.IsPractice ? "PRACTICE-" : "")}{what}-{at ?? DateTimeOffset.Now:yyyy-MM-dd-HHmm}.{extension}");
}
