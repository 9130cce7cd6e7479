namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Files that appear together or not at all. Each is written beside its place, and moved there by <see cref="Commit"/>.</summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<Staged> files = [];
    private readonly List<string> newFolders = [];

    /// <summary>A stream for a file's new content, which the caller may close. A failure to write is told by the commit.</summary>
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
            var raw = new StagedStream(new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0));
            var stream = new BufferedStream(raw, 1 << 16);
            files.Add(new Staged(path, target, temporary, stream, raw));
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
                if (file.Raw.Failure is { } failure)
                    throw failure;
                if (File.Exists(file.Target))
                    FileInUse.WaitToReplace(path);
            }

            for (; moved < files.Count; moved++)
                FileInUse.Retry(path = files[moved].Path, files[moved].Move);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or IndexDslException)
        {
            while (--moved >= 0)
                Attempt(files[moved].Restore);
            throw e as IndexDslException ?? CannotWrite(path, e);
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

    private static IndexDslException CannotWrite(string path, Exception cause)
    {
        // Windows has two numbers for a full disk and one for a quota; elsewhere they are ENOSPC and EDQUOT.
        var isFull = OperatingSystem.IsWindows() ? (cause.HResult & 0xFFFF) is 39 or 112 or 1295
            : cause.HResult == 28 || cause.HResult == (OperatingSystem.IsLinux() ? 122 : 69);
        var reason = isFull ? "the disk is full" : cause is UnauthorizedAccessException ? "permission is denied" : cause.Message;
        return new("D050", $"this file cannot be written: {reason}",
            $"{(isFull ? "make room, or " : "")}choose another place; nothing was changed", path);
    }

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

    private sealed record Staged(string Path, string Target, string Temporary, Stream Stream, StagedStream Raw)
    {
        public string Backup => Temporary + ".old";

        /// <summary>Moves the file into place, and says whether it replaced one.</summary>
        public bool Move()
        {
            var replaces = File.Exists(Target);
            if (replaces)
                File.Replace(Temporary, Target, Backup);
            else
                File.Move(Temporary, Target);
            return replaces;
        }

        public void Restore()
        {
            if (File.Exists(Backup))
                File.Move(Backup, Target, overwrite: true);
            else
                File.Delete(Target);
        }
    }
}
