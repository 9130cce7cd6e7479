using System.IO.Compression;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>Knows a workbook by its first bytes, and refuses one that is too large before any of it is unpacked.</summary>
internal static class WorkbookArchive
{
    public static bool IsZipped(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The container of Excel 97 to 2003, and of any workbook with a password.</summary>
    public static bool IsCompound(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sizes that an archive declares can be trusted, as unpacking stops at them.</summary>
    public static void CheckSize(Stream zipped, string path)
    {
        using var archive = new ZipArchive(zipped, ZipArchiveMode.Read, leaveOpen: true);
        double all = 0, held = 0;
        foreach (var part in archive.Entries)
        {
            all += (ulong)part.Length;
            if (Path.GetFileNameWithoutExtension(part.Name).ToLowerInvariant() is "sharedstrings" or "styles" or "workbook")
                held += (ulong)part.Length;
        }

        if (all > TableLimits.WorkbookUnpackedBytes)
            throw TableLimits.Exceeded("the unpacked size of this workbook", TableLimits.WorkbookUnpackedBytes, path);
        if (held > TableLimits.WorkbookTextBytes)
            throw TableLimits.Exceeded("the unpacked size of this workbook's texts and styles", TableLimits.WorkbookTextBytes, path);
        if (all > TableLimits.Megabyte && all / zipped.Length > TableLimits.Packing)
            throw TableLimits.Exceeded("the unpacked size of this workbook", $"{TableLimits.Packing} times the file's", path);
    }
}
