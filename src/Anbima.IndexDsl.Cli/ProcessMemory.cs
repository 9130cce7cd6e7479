using System.Runtime.InteropServices;

namespace Anbima.IndexDsl.Cli;

/// <summary>Sets the process's memory up for commands that are mostly over in a fraction of a second.</summary>
internal static class ProcessMemory
{
    private const long Megabyte = 1 << 20;

    /// <summary>So much is allocated before the first collection, which would only find that the compiled rules are still in use.</summary>
    private const long BeforeCollecting = 104 * Megabyte;

    private const long OfThatInLargeArrays = 32 * Megabyte;
    private const long TouchedAhead = 24 * Megabyte;
    private const long Region = 4 * Megabyte;
    private const long HugePage = 2 * Megabyte;
    private const long HeapAdvised = 64 * 1024 * Megabyte;
    private const int MadviseHugePages = 14;
    private const int MadvisePopulate = 23;

    public static void Prepare()
    {
        var heap = OperatingSystem.IsLinux() && Environment.Is64BitProcess ? AskForHugePages() : 0;
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * BeforeCollecting
            && GC.TryStartNoGCRegion(BeforeCollecting, OfThatInLargeArrays) && heap != 0 && Environment.ProcessorCount > 1)
            new Thread(() => TouchAhead(heap)) { IsBackground = true }.Start();
    }

    // The first touch of each small page is a fault, which costs more than the work done in it. The heap is one range of addresses, and
    // fills from its start. This is only advice, so it does not matter if the system declines.
    private static long AskForHugePages()
    {
        var start = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var heap = start.AddrOfPinnedObject() & -HugePage;
        _ = Madvise((nint)heap, unchecked((nint)HeapAdvised), MadviseHugePages);
        start.Free();
        return heap;
    }

    // A second core has little to do while the rules are read, so it takes the first faults. After the region in use come the large
    // arrays, and then the small objects. This too is advice: it changes no content, and does nothing where there is no memory.
    private static void TouchAhead(long heap)
    {
        for (var done = 0L; done < TouchedAhead; done += HugePage)
        {
            _ = Madvise((nint)(heap + Region + OfThatInLargeArrays + done), (nint)HugePage, MadvisePopulate);
            if (done < TouchedAhead / 3)
                _ = Madvise((nint)(heap + Region + done), (nint)HugePage, MadvisePopulate);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint address, nint length, int advice);
}
