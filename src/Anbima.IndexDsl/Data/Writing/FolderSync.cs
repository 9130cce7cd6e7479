using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Puts the names in a folder on the disk, which syncing a file does not do on Unix.</summary>
internal static class FolderSync
{
    private const int ReadOnly = 0;

    /// <summary>Makes a folder for a new file, and gives each folder that gains a name: itself, and the parents of those made.</summary>
    public static List<string> Create(DirectoryInfo folder)
    {
        List<string> changed = [folder.FullName];
        for (var step = folder; step is { Exists: false, Parent: { } parent }; step = parent)
            changed.Add(parent.FullName);
        folder.Create();
        return changed;
    }

    /// <exception cref="IOException">The folder cannot be opened or synced.</exception>
    public static void Flush(string folder)
    {
        // Windows keeps a file's name with the file, and flushes the two together.
        if (OperatingSystem.IsWindows())
            return;
        var descriptor = Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly);
        if (descriptor < 0)
            throw new IOException($"the folder {folder} cannot be synced: {Marshal.GetLastPInvokeErrorMessage()}");
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    // .NET opens no folder as a file.
    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
