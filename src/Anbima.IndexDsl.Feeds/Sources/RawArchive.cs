using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Feeds.Formats;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>
/// The downloads kept in a data folder, as raw/DAY/NAME. A file gets there only once it has been read, whole, as that day's.
/// </summary>
internal sealed class RawArchive(string folder)
{
    public string Root { get; } = Path.Combine(folder, "raw");

    public string PathOf(PortalFile file, Day day) => Path.Combine(Root, day.ToString(), file.Name);

    /// <summary>Checks a download and keeps it. Gives its place, or null if it is a header with no data.</summary>
    public string? Keep(PortalFile file, byte[] bytes)
    {
        if (Check(file, bytes) is not { } day)
            return null;

        // The latest files may be revised during their day. The earlier download stays, under a name that no import takes.
        var path = PathOf(file, day);
        if (HasBytes(path, bytes))
            return path;
        using var staged = new StagedFiles();
        if (File.Exists(path))
            staged.Create(Enumerable.Range(1, int.MaxValue).Select(n => $"{path}.{n}.old").First(old => !File.Exists(old)))
                .Write(File.ReadAllBytes(path));
        staged.Create(path).Write(bytes);
        staged.Commit();
        return path;
    }

    private static bool HasBytes(string path, byte[] bytes) =>
        new FileInfo(path) is { Exists: true } file && file.Length == bytes.Length && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes);

    /// <summary>The day that a download is about.</summary>
    private Day? Check(PortalFile file, byte[] bytes)
    {
        // Without a stated length, a cut is not an error of the transfer; but ANBIMA ends every line.
        var contents = Read(file, bytes);
        if (contents is null)
            return null;
        if (file.Kind is not (FileKind.MarketQuantities or FileKind.Indicators) && bytes[^1] is not ((byte)'\n' or (byte)'\r'))
            throw new DownloadException("the download was cut off");
        if (contents.Kind != file.Kind || contents.Dates is not var (first, day))
            throw new DownloadException("the reply is some other file");
        if (first != day || (file.Day ?? day) != day)
            throw new DownloadException($"the reply is the file of {(first == file.Day ? day : first).ToString()}") { IsFinal = true };

        // Debenture prices have no date inside, but no two days' are the same.
        var days = file.Kind == FileKind.DebenturePrices && Directory.Exists(Root) ? Directory.EnumerateDirectories(Root) : [];
        if (days.SelectMany(other => Directory.EnumerateFiles(other, "db*.txt")).FirstOrDefault(other => HasBytes(other, bytes)) is { } twin
            && Path.GetFileName(twin) != file.Name)
        {
            throw new DownloadException($"the reply is the same as {twin}") { IsFinal = true };
        }

        return day;
    }

    private static FileContents? Read(PortalFile file, byte[] bytes)
    {
        var scratch = Directory.CreateTempSubdirectory("indexdsl-");
        try
        {
            var path = Path.Combine(scratch.FullName, file.Name);
            File.WriteAllBytes(path, bytes);
            return FeedReader.Read(path, file.Day) is { Kind: not FileKind.NoData } contents ? contents : null;
        }
        catch (IndexDslException e) when (e.Diagnostics is [var fault, ..])
        {
            return fault.Code == "F012" ? null : throw new DownloadException(
                fault.Code == "F016"
                    ? "the reply is an error page, or a file of an unknown form"
                    : $"line {fault.Line} of the reply: {fault.Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
