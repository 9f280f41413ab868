using HeartSynth.Signals;

namespace HeartSynth.Neural.Training;

internal static class ClearLabels
{
    /// <summary>
    /// The rows that teach a classifier something: not those labelled unsure, nor the normal sites of a visit that is abnormal
    /// elsewhere, where the murmur is often faint but there.
    /// </summary>
    public static IReadOnlyList<ManifestRow> Of(IReadOnlyList<ManifestRow> rows)
    {
        HashSet<string> abnormal = [.. rows.Where(row => row.Label == Label.Abnormal).Select(VisitOf)];
        return [.. rows.Where(row => row.Label == Label.Abnormal || (row.Label == Label.Normal && !abnormal.Contains(VisitOf(row))))];
    }

    /// <summary>Visits are often numbered within a patient. A row without one is its own.</summary>
    public static string VisitOf(ManifestRow row) => row.Visit is null ? row.Path : $"{row.Patient}/{row.Visit}";
}
