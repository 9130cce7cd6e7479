using System.Buffers.Binary;
using System.Text.Json;
using Anbima.IndexDsl.Data.Writing;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>
/// Opens a ledger for one piece of work. It uses SQLite's rollback journal and not its write-ahead log, so that between calls one file
/// is the whole ledger. A new ledger is built apart, and gets its name only when it is whole.
/// </summary>
internal sealed class LedgerFile(string path)
{
    /// <summary>How many seconds to wait for another process to finish with the ledger.</summary>
    public int Patience { get; init; } = 60;

    public string Path => path;

    /// <summary>Reads a ledger that exists, whatever state its chain is in.</summary>
    public T Read<T>(Func<Database, T> work) => Guarded(() =>
    {
        using var database = Open();
        return work(database);
    });

    /// <summary>
    /// Reads a ledger whose chain is whole, or is so up to a call. Rows never change, so work on the calls that were checked needs no lock.
    /// </summary>
    public T ReadChecked<T>(Func<LedgerReader, T> work, int? until = null) => Read(database =>
    {
        database.Execute("BEGIN");
        HashChain.Require(database, path, until ?? int.MaxValue);
        var ledger = LedgerReader.Latest(database);
        database.Execute("COMMIT");
        return work(ledger);
    });

    /// <summary>
    /// Does work on a whole chain as one transaction, after any other writer's. It is kept only if <paramref name="keep"/> says so.
    /// </summary>
    public T Write<T>(bool mayCreate, Func<Database, T> work, Func<T, bool> keep) => Guarded(() =>
    {
        var isNew = mayCreate && !System.IO.Path.Exists(path);
        using var database = isNew ? Database.Temporary() : Open();

        // EXTRA also waits for the journal's removal to reach the disk, so that a power cut cannot undo a call that was reported.
        database.Execute(isNew ? Schema.Script : "PRAGMA synchronous = EXTRA");
        database.Execute("BEGIN IMMEDIATE");
        var outcome = isNew ? work(database) : WhileChecking(() => work(database));
        if (!keep(outcome))
            return outcome;
        database.Execute("COMMIT");
        if (isNew)
            Create(database);
        return outcome;
    });

    /// <summary>Whether a failure comes of a stored value that no call would have written.</summary>
    public static bool IsBadValue(Exception failure) => failure is FormatException or JsonException;

    // Checking a long chain takes about as long as computing a day, so a second connection does it meanwhile. That one sees the ledger
    // as it was before the work, which nobody else can write to. A break is told in the place of whatever the work made of it.
    private T WhileChecking<T>(Func<T> work)
    {
        using var reader = Database.OfFile(path, Patience);
        reader.Execute("BEGIN");

        // The first read takes the lock that keeps the work's rows out of the file.
        reader.Query("SELECT count(*) FROM sqlite_schema", row => row.GetInt64(0));
        var check = Task.Factory.StartNew(
            () => HashChain.Require(reader, path), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return work();
        }
        finally
        {
            check.GetAwaiter().GetResult();
        }
    }

    // SQLite may write to a file as it opens it, so the header is read first, without it.
    private Database Open()
    {
        if (!File.Exists(path))
        {
            var message = Directory.Exists(path) ? "this is a folder, where a ledger is due" : "there is no such ledger";
            throw new IndexDslException(LedgerCode.NoLedger, message, "a ledger is one file, which 'indexdsl publish' creates", path);
        }

        Span<byte> header = stackalloc byte[100];
        using (var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
            file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        var version = BinaryPrimitives.ReadInt32BigEndian(header[60..]);
        var isOurs = header.StartsWith("SQLite format 3\0"u8) && BinaryPrimitives.ReadInt32BigEndian(header[68..]) == Schema.ApplicationId;
        if (!isOurs || version < 1)
        {
            throw new IndexDslException(
                LedgerCode.NoLedger, "this file is not a ledger", "for a new ledger, give a name that no file has yet", path);
        }

        return version <= Schema.Version ? Database.OfFile(path, Patience) : throw new IndexDslException(
            LedgerCode.NewerVersion, $"this ledger has format version {version}, and this release reads up to {Schema.Version}",
            "use a newer indexdsl", path);
    }

    // The lock on the draft's name makes the look for a ledger and the renaming one step. What a killed call left is replaced.
    private void Create(Database database)
    {
        var folder = new FileInfo(path).Directory!;
        var changed = FolderSync.Create(folder);
        var draft = System.IO.Path.Combine(folder.FullName, $".{System.IO.Path.GetFileName(path)}.draft");
        var copy = draft + "-rows";
        using var turn = Lock(draft);
        try
        {
            if (File.Exists(path))
                throw Busy();
            File.Delete(copy);
            database.Execute("VACUUM INTO ?1", copy);
            using var file = Lock(copy);
            file.Flush(flushToDisk: true);

            // The journal of a ledger that was once here would be played back into this one.
            File.Delete(path + "-journal");
            File.Move(copy, path);
            SyncName(file, changed);
        }
        catch (IOException failure)
        {
            throw CannotWrite(failure.Message);
        }
        finally
        {
            File.Delete(copy);
            File.Delete(copy + "-journal");
            File.Delete(draft);
        }
    }

    // Until its name is on the disk, a power cut could take the whole ledger away. The lock keeps others from a ledger that may yet go.
    private void SyncName(FileStream file, List<string> folders)
    {
        try
        {
            file.Flush(flushToDisk: true);
            folders.ForEach(FolderSync.Flush);
        }
        catch (IOException)
        {
            File.Delete(path);
            throw;
        }
    }

    private FileStream Lock(string draft)
    {
        try
        {
            var share = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
            return new FileStream(draft, FileMode.OpenOrCreate, FileAccess.Write, share, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw failure is IOException && (File.Exists(draft) || File.Exists(path)) ? Busy() : CannotWrite(failure.Message);
        }
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is raw.SQLITE_BUSY or raw.SQLITE_LOCKED)
        {
            throw Busy();
        }
        catch (SqliteException failure) when (
            failure.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN)
        {
            throw CannotWrite(raw.sqlite3_errstr(failure.SqliteErrorCode).utf8_to_string());
        }
        catch (Exception failure) when (failure is SqliteException || IsBadValue(failure))
        {
            throw new IndexDslException(LedgerCode.Damaged, $"this ledger is damaged: {failure.Message}", "restore it from a backup", path);
        }
    }

    private IndexDslException Busy() =>
        new(LedgerCode.Busy, "another process is using this ledger; nothing was written", "run the command again", path);

    private IndexDslException CannotWrite(string cause) => new(LedgerCode.CannotWrite, $"the ledger cannot be written: {cause}",
        "this call left nothing in it; check the disk's free space and the folder's permissions, and run the command again", path);
}
