namespace Anbima.IndexDsl.Data;

/// <summary>
/// Waits a moment for a file that another program holds. A virus scanner or a save lets go at once; Excel holds a file until it is closed.
/// </summary>
internal static class FileInUse
{
    private const int Tries = 10;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Opens a file to read. A spreadsheet program may have it open for writing meanwhile.</summary>
    public static FileStream OpenToRead(string path) =>
        Retry(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));

    /// <summary>Waits until no program keeps others from writing a file, so that none of a set is replaced before all can be.</summary>
    public static void WaitToReplace(string path)
    {
        try
        {
            Retry(path, () => File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete)).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Nothing holds it. Whether it can be replaced is found by trying.
        }
    }

    /// <exception cref="IndexDslException">The file is still held after two seconds.</exception>
    public static T Retry<T>(string path, Func<T> use)
    {
        for (var tried = 1; ; tried++, Thread.Sleep(Pause))
        {
            try
            {
                return use();
            }
            catch (IOException e) when (IsHeld(e))
            {
                if (tried == Tries)
                    throw new IndexDslException("D051", "this file is open in another program, such as Excel",
                        "close it, and try again", path);
            }
        }
    }

    // Windows: a sharing violation, a lock violation, or a file that cannot be removed to be replaced. Elsewhere: EWOULDBLOCK.
    private static bool IsHeld(IOException e) =>
        OperatingSystem.IsWindows() ? (e.HResult & 0xFFFF) is 32 or 33 or 1175 : e.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
