using Anbima.IndexDsl.Data.Writing;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>A copy of a ledger. It is made under a hidden name, and gets its own only once it is checked and on the disk.</summary>
/// <param name="Last">The last call in it.</param>
internal sealed record LedgerBackup(string Path, Call Last)
{
    /// <summary>Names the copy for the ledger and the latest day that a call reached.</summary>
    public static LedgerBackup Into(LedgerFile ledger, string folder) => Make(ledger, folder, day =>
        $"{System.IO.Path.GetFileNameWithoutExtension(ledger.Path)}-{day}{System.IO.Path.GetExtension(ledger.Path)}");

    public static LedgerBackup To(LedgerFile ledger, string path) =>
        Make(ledger, System.IO.Path.GetDirectoryName(path) ?? path, _ => System.IO.Path.GetFileName(path));

    private static LedgerBackup Make(LedgerFile ledger, string folder, Func<string, string> nameOf) => ledger.Read(database =>
    {
        var place = new DirectoryInfo(folder.Length > 0 ? folder : ".");
        var draft = System.IO.Path.Combine(place.FullName, $".{System.IO.Path.GetRandomFileName()}.draft");
        try
        {
            var folders = FolderSync.Create(place);
            database.Execute("VACUUM INTO ?1", draft);
            var backup = Check(draft, ledger, day => System.IO.Path.Combine(folder, nameOf(day)));
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(RealPath(ledger.Path)) | UnixFileMode.UserWrite);
            using (var file = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite))
                file.Flush(flushToDisk: true);
            File.Move(draft, backup.Path, overwrite: true);
            folders.ForEach(FolderSync.Flush);
            return backup;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            or SqliteException { SqliteErrorCode: raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY })
        {
            var cause = failure is SqliteException sql ? raw.sqlite3_errstr(sql.SqliteErrorCode).utf8_to_string() : failure.Message;
            throw new IndexDslException(LedgerCode.NoBackup, $"the backup cannot be written: {cause}",
                "check the disk's free space and the folder's permissions", place.ToString());
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    });

    private static LedgerBackup Check(string draft, LedgerFile ledger, Func<string, string> pathOf)
    {
        using var copy = Database.OfFile(draft, ledger.Patience);
        HashChain.Require(copy, ledger.Path);
        var last = LedgerReader.Latest(copy).Last ?? throw new FormatException("it has no calls");
        var path = pathOf(copy.Query("SELECT max(date) FROM calls", row => row.GetString(0))[0]);
        if (!System.IO.Path.Exists(path))
            return new LedgerBackup(path, last);

        // Replacing the ledger itself would lose any call that is being written to it.
        if (RealPath(path) == RealPath(ledger.Path) || IsSameFile(path, ledger.Path))
            throw new IndexDslException(LedgerCode.NoBackup, "this is the ledger itself", "give the copy another name", path);
        return HeadOf(path) is { } head && copy.Query("SELECT 1 FROM calls WHERE hash = ?1", _ => true, head).Count > 0
            ? new LedgerBackup(path, last)
            : throw new IndexDslException(LedgerCode.NoBackup, "this file is not an earlier state of the ledger, so it is not replaced",
                "move it aside, or give the copy another name with --out", path);
    }

    private static string RealPath(string path) => (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)).FullName;

    // A folder may be a link too. A copy is written after its ledger, so the two never share the time of their last change.
    private static bool IsSameFile(string one, string other) =>
        string.Equals(System.IO.Path.GetFileName(one), System.IO.Path.GetFileName(other), StringComparison.OrdinalIgnoreCase)
        && File.GetLastWriteTimeUtc(one) == File.GetLastWriteTimeUtc(other);

    private static string? HeadOf(string path)
    {
        try
        {
            return new LedgerFile(path).Read(database => LedgerReader.Latest(database).Last?.Hash);
        }
        catch (IndexDslException)
        {
            return null;
        }
    }
}
