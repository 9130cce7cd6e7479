using System.Runtime.InteropServices;

namespace Anbima.IndexDsl.Cli;

/// <summary>Sets the process's memory up for commands that are mostly over in a fraction of a second.</summary>
internal static class ProcessMemory
{
    private const long Megabyte = 1 << 20;

    /// <summary>So much is allocated before the first collection, which would only find that the compiled rules are still in use.</summary>
    private const long BeforeCollecting = 104 * Megabyte;

    private const long OfThatInLargeArrays = 32 * Megabyte;
    private const long HugePage = 2 * Megabyte;
    private const long HeapAdvised = 64 * 1024 * Megabyte;
    private const int MadviseHugePages = 14;

    public static void Prepare()
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            AskForHugePages();
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * BeforeCollecting)
            GC.TryStartNoGCRegion(BeforeCollecting, OfThatInLargeArrays);
    }

    // The first touch of each small page is a fault, which costs more than the work done in it. The heap is one range of addresses, and
    // fills from its start. This is only advice, so it does not matter if the system declines.
    private static void AskForHugePages()
    {
        var start = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        _ = Madvise((nint)(start.AddrOfPinnedObject() & -HugePage), unchecked((nint)HeapAdvised), MadviseHugePages);
        start.Free();
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint address, nint length, int advice);
}
