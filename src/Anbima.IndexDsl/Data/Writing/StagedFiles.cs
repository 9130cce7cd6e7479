namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Files that appear together or not at all. Each is written beside its place, and moved there by <see cref="Commit"/>.</summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<Staged> files = [];
    private readonly List<string> newFolders = [];

    /// <summary>A stream for a file's new content, which the caller may close. Missing folders are made.</summary>
    public Stream Create(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("a folder has that name");

            // A link is written through, and not replaced.
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            var folder = Path.GetDirectoryName(target)!;
            if (folder is "/dev" or "/dev/fd" or "/dev/pts" || folder.StartsWith("/proc/", StringComparison.Ordinal))
                throw new IOException("it is a device, which cannot be replaced by a file");
            MakeFolder(folder);
            var temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
            files.Add(new Staged(path, target, temporary, stream));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            return stream;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CannotWrite(path, e);
        }
    }

    /// <summary>Moves every file into place. If one cannot be, those already moved are put back as they were.</summary>
    public void Commit()
    {
        var (path, moved) = ("", 0);
        try
        {
            foreach (var file in files)
            {
                path = file.Path;
                file.Stream.Dispose();
            }

            for (; moved < files.Count; moved++)
            {
                (path, var target, var temporary, _) = files[moved];
                if (File.Exists(target))
                    File.Replace(temporary, target, files[moved].Backup);
                else
                    File.Move(temporary, target);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            while (--moved >= 0)
                Attempt(files[moved].Restore);
            throw CannotWrite(path, e);
        }

        files.ForEach(file => Attempt(() => File.Delete(file.Backup)));
        files.Clear();
        newFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var file in files)
        {
            Attempt(file.Stream.Dispose);
            Attempt(() => File.Delete(file.Temporary));
        }

        newFolders.ForEach(folder => Attempt(() => Directory.Delete(folder)));
        files.Clear();
        newFolders.Clear();
    }

    private static IndexDslException CannotWrite(string path, Exception cause) =>
        new("D050", $"this file cannot be written: {(cause is UnauthorizedAccessException ? "permission is denied" : cause.Message)}",
            "choose another place, or close the program that has the file open", path);

    private static void Attempt(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A failure to tidy up must not hide the error that led to it.
        }
    }

    private void MakeFolder(string folder)
    {
        if (Directory.Exists(folder))
            return;
        if (File.Exists(folder))
            throw new IOException($"'{folder}' is a file, and not a folder");
        if (Path.GetDirectoryName(folder) is { } parent)
            MakeFolder(parent);
        Directory.CreateDirectory(folder);
        newFolders.Insert(0, folder);
    }

    private sealed record Staged(string Path, string Target, string Temporary, Stream Stream)
    {
        public string Backup => Temporary + ".old";

        public void Restore()
        {
            if (File.Exists(Backup))
                File.Move(Backup, Target, overwrite: true);
            else
                File.Delete(Target);
        }
    }
}
