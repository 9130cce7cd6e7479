using System.Diagnostics;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>
/// Changes files of a folder together or not at all, even if the process is killed, and one process at a time.
/// Removing the journal's <see cref="FolderJournal.Pending"/> is the one step that makes the change count.
/// </summary>
internal sealed class FolderUpdate : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly string folder;
    private readonly FolderJournal journal;
    private readonly List<string> madeFolders = [];
    private readonly List<(string Name, bool IsRemoved)> changes = [];
    private readonly FileStream turn;

    public FolderUpdate(string folder)
    {
        (this.folder, journal) = (folder, new FolderJournal(folder));
        for (var missing = new DirectoryInfo(folder); missing is { Exists: false }; missing = missing.Parent)
            madeFolders.Add(missing.FullName);
        turn = WaitForTurn();
        try
        {
            Undo();
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    private string Staged => Path.Combine(journal.Root, "new");

    /// <summary>Gives a file of the folder new content.</summary>
    public void Write(string name, Action<Stream> write)
    {
        var (path, staged) = (Path.Combine(folder, name), Path.Combine(Directory.CreateDirectory(Staged).FullName, name));
        if (Directory.Exists(path))
            throw new IndexDslException("F030", "a folder has the name of this table", "rename it", path);
        using var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        write(stream);
        stream.Flush(flushToDisk: true);
        if (!OperatingSystem.IsWindows() && File.Exists(path))
            File.SetUnixFileMode(staged, File.GetUnixFileMode(Resolve(name)));
        changes.Add((name, false));
    }

    public void Remove(string name) => changes.Add((name, true));

    /// <param name="afterEach">Lets a test stop the work between two files.</param>
    public void Commit(Action? afterEach = null)
    {
        if (changes.Count == 0)
            return;
        changes.ForEach(change => FileInUse.WaitToReplace(Path.Combine(folder, change.Name)));
        Directory.CreateDirectory(journal.Old);
        Directory.CreateDirectory(journal.Added);
        foreach (var (name, _) in changes)
        {
            if (File.Exists(Resolve(name)))
                File.Copy(Resolve(name), Path.Combine(journal.Old, name));
            else
                File.WriteAllBytes(Path.Combine(journal.Added, name), []);
        }

        File.WriteAllBytes(journal.Pending, []);
        foreach (var (name, isRemoved) in changes)
        {
            if (isRemoved)
                File.Delete(Path.Combine(folder, name));
            else
                File.Move(Path.Combine(Staged, name), Resolve(name), overwrite: true);
            afterEach?.Invoke();
        }

        File.Delete(journal.Pending);
        madeFolders.Clear();
    }

    public void Dispose()
    {
        try
        {
            using (turn)
                Undo();
            madeFolders.ForEach(made => Directory.Delete(made));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // What cannot be put back now stays in the journal, where readers and the next update find it.
        }
    }

    /// <summary>Puts back what an unfinished update changed. It copies, so that being killed here loses nothing either.</summary>
    private void Undo()
    {
        if (File.Exists(journal.Pending))
        {
            foreach (var added in Directory.GetFiles(journal.Added))
                File.Delete(Path.Combine(folder, Path.GetFileName(added)));
            foreach (var old in Directory.GetFiles(journal.Old))
            {
                // A file whose replacement is still staged was never touched, and may be one that cannot be written.
                if (Path.GetFileName(old) is var name && !File.Exists(Path.Combine(Staged, name)))
                    File.Copy(old, Resolve(name), overwrite: true);
            }

            File.Delete(journal.Pending);
        }

        if (Directory.Exists(journal.Root))
            Directory.Delete(journal.Root, recursive: true);
    }

    /// <summary>A link is written through, and not replaced.</summary>
    private string Resolve(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>The system frees the lock when its process ends, however it ends.</summary>
    private FileStream WaitForTurn()
    {
        var (path, waited) = (Path.Combine(folder, ".update.lock"), Stopwatch.StartNew());
        for (var unexplained = 0; ; Thread.Sleep(25))
        {
            try
            {
                Directory.CreateDirectory(folder);
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // With no lock in sight, its owner has just finished, or else the folder cannot be written at all.
                if (!File.Exists(path) && ++unexplained > 10)
                    throw new IndexDslException("F030", $"this folder cannot be written: {e.Message}", file: folder);
                if (waited.Elapsed > Patience)
                    throw new IndexDslException("F031", "another import has held this folder for two minutes",
                        "try again when it has finished", folder);
            }
        }
    }
}
