using System.Reflection;

namespace HeartSynth.Clinic.Storage;

/// <summary>What a database holds. The value is its SQLite application id, so a renamed file still says what it is.</summary>
internal enum RecordKind
{
    /// <summary>"HSCL"</summary>
    Real = 0x4853434C,

    /// <summary>"HSPR"</summary>
    Practice = 0x48535052,
}

/// <summary>Script n takes a database from version n − 1 to n. A released script is never edited: a change is a new one.</summary>
internal sealed class Schema(IReadOnlyList<string> scripts)
{
    public static Schema Current { get; } = new(ReadScripts(typeof(Schema).Assembly));

    public IReadOnlyList<string> Scripts => scripts;

    public int Version => scripts.Count;

    /// <summary>Runs the missing scripts in one transaction, so a failure leaves the old version whole.</summary>
    public void Migrate(Sql sql, string path, RecordKind kind)
    {
        long version = sql.Number("PRAGMA user_version");
        var found = (RecordKind)sql.Number("PRAGMA application_id");
        if (found != kind && sql.Number("SELECT count(*) FROM sqlite_schema") > 0)
        {
            throw new ClinicException(Enum.IsDefined(found) ? Problem.OtherKindOfRecords : Problem.DamagedDatabase, path);
        }

        if (version > Version)
        {
            throw new ClinicException(Problem.NewerDatabase, path, version, Version);
        }

        if (version < Version)
        {
            sql.InTransaction(change => change.Run(
                $"{string.Join(";\n", scripts.Skip((int)version))}; PRAGMA application_id = {(int)kind}; PRAGMA user_version = {Version}"));
        }
    }

    private static string[] ReadScripts(Assembly assembly) =>
    [
        .. assembly.GetManifestResourceNames().Where(name => name.StartsWith("migrations/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                return reader.ReadToEnd();
            }),
    ];
}
