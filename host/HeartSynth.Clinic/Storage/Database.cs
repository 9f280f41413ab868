using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace HeartSynth.Clinic.Storage;

/// <summary>
/// One SQLite file that holds everything, recordings included, so that one transaction saves a result whole. It uses a rollback
/// journal and not a write-ahead log: between writes the file alone is the database, and no log keeps an erased patient.
/// </summary>
internal sealed class Database : IDisposable
{
    private static readonly TimeSpan WritePatience = TimeSpan.FromSeconds(20);

    private readonly Sql _sql;
    private readonly Lock _connection = new();
    private readonly Lock _writers = new();
    private FileStream? _file;

    public Database(string path, RecordKind kind, Schema? schema = null)
    {
        (Path, Kind) = (path, kind);
        _sql = Explained(() => new Sql(DataFolder.CreateFile(path)));
        try
        {
            Exclusively(sql =>
            {
                // EXTRA also syncs the folder once the journal is gone, without which a power cut could undo a commit.
                sql.Run("""
                    PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON;
                    PRAGMA temp_store = MEMORY; PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = OFF
                    """);
                (schema ?? Schema.Current).Migrate(sql, path, kind);
                return sql.Run("PRAGMA foreign_keys = ON");
            });
        }
        catch
        {
            _sql.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public RecordKind Kind { get; }

    public T Read<T>(Func<Sql, T> query)
    {
        lock (_connection)
        {
            return Explained(() => query(_sql));
        }
    }

    /// <summary>One transaction, which is on the disk when this returns.</summary>
    public T Write<T>(Func<Sql, T> change) => Exclusively(sql => sql.InTransaction(change));

    /// <summary>For a change that needs statements outside its transaction.</summary>
    public T Exclusively<T>(Func<Sql, T> change) => WithoutWriters(() => Read(change));

    /// <summary>Lends out the file's bytes, which needs no free disk space. Meanwhile reads go on and writes wait.</summary>
    public T ReadFile<T>(Func<Stream, T> read) => WithoutWriters(() =>
    {
        // Any query first rolls back what a failed write has left in the journal.
        Read(sql => sql.Number("PRAGMA user_version"));

        // Kept open, because closing any handle on a file drops the POSIX locks that SQLite holds on it.
        _file ??= new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        _file.Position = 0;
        return read(_file);
    });

    public void Dispose()
    {
        lock (_connection)
        {
            _sql.Dispose();
            _file?.Dispose();
        }
    }

    private T WithoutWriters<T>(Func<T> work)
    {
        if (!_writers.TryEnter(WritePatience))
        {
            throw new ClinicException(Problem.BackupRunning);
        }

        try
        {
            return work();
        }
        finally
        {
            _writers.Exit();
        }
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error) when (ProblemOf(error.SqliteErrorCode) is { } problem)
        {
            throw new ClinicException(problem, Path, error.Message);
        }
    }

    private static Problem? ProblemOf(int code) => code switch
    {
        SQLITE_FULL => Problem.DiskFull,
        SQLITE_CORRUPT or SQLITE_NOTADB => Problem.DamagedDatabase,
        SQLITE_IOERR or SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM or SQLITE_BUSY => Problem.DiskFailed,
        _ => null,
    };
}
