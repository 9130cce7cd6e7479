using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>Reads a reply as an import would, to be sure that it is, whole, the file that was asked for.</summary>
/// <param name="today">The day under which to keep a reply that cannot tell its own.</param>
internal sealed class ReplyCheck(RawArchive archive, Day today)
{
    /// <summary>The day that a reply is about; null if it is the source's way of saying that it has no data.</summary>
    /// <exception cref="DownloadException">It is neither.</exception>
    public Day? DayOf(Download file, byte[] bytes)
    {
        var source = file.Source;
        if (Read(file, bytes) is not { Kind: not FileKind.NoData } contents)
            return null;

        // Without a stated length, a cut is not an error of the transfer; but these files end every line.
        if (source.EndsItsLines && !EndsALine(bytes))
            throw new DownloadException("the download was cut off");
        if (contents.Kind != source.Kind && !(source.Levels.Count > 0 && contents.Rows.Exists(row => row.Table == FeedTable.Published)))
            throw new DownloadException("the reply is some other file");
        if (contents.Dates is not var (_, last))
            return null;
        if (source.Coverage == Coverage.EachDay && last != file.Day)
            throw new DownloadException($"the reply is the file of {last}") { IsFinal = true };

        // Debenture prices have no date inside, but no two days' are the same.
        var others = source == SourceList.DebenturePrices ? archive.Days.Where(day => day != last) : [];
        if (others.Select(day => archive.PathOf(source, day)).FirstOrDefault(other => RawArchive.HasBytes(other, bytes)) is { } twin)
            throw new DownloadException($"the reply is the same as {twin}") { IsFinal = true };
        return file.Day ?? last;
    }

    private static bool EndsALine(byte[] bytes) => bytes[^1] is (byte)'\n' or (byte)'\r';

    private FileContents? Read(Download file, byte[] bytes)
    {
        var scratch = Directory.CreateTempSubdirectory("indexdsl-");
        try
        {
            var path = Path.Combine(scratch.FullName, file.Name);
            File.WriteAllBytes(path, bytes);
            return FeedReader.Read(path, null);
        }
        catch (IndexDslException e) when (e.Diagnostics is [var fault, ..])
        {
            if (fault.Code == "F012")
                return null;
            if (fault.Code == "F016" && bytes.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<"u8))
                throw new DownloadException("the reply is an error page");
            if (fault.Code == "F014" || (file.Source.EndsItsLines && !EndsALine(bytes)))
                throw new DownloadException("the download was cut off");

            // The source may have changed its form, and will not have this day for long.
            var copy = RawArchive.KeepAside(archive.PathOf(file.Source, file.Day ?? today), bytes, "unread.");
            throw new DownloadException(
                fault.Code == "F016" ? "the reply is of an unknown form" : $"line {fault.Line} of the reply: {fault.Message}")
            {
                Help = $"the next fetch asks again; or mend a copy of {copy}, name it {file.Name} and import it",
            };
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
