using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>
/// The downloads kept in a data folder, as raw/DAY/NAME. Most cannot be had again, so each is on the disk before it counts as kept,
/// and none is ever written over.
/// </summary>
internal sealed class RawArchive(string folder)
{
    private List<Day>? days;

    public string Root { get; } = Path.Combine(folder, "raw");

    /// <summary>The days that have a folder, earliest first.</summary>
    public IReadOnlyList<Day> Days => days ??= !Directory.Exists(Root) ? [] :
    [
        .. Directory.EnumerateDirectories(Root).Select(path => Day.TryParse(Path.GetFileName(path), out var day) ? day : (Day?)null)
            .OfType<Day>().Where(day => Day.InRange(day)).Order(),
    ];

    /// <summary>The files that were kept and have not been imported since, as after a fetch that was killed.</summary>
    public IEnumerable<string> Pending => !File.Exists(PendingList) ? []
        : File.ReadAllLines(PendingList).Select(line => Path.Combine([Root, .. line.Split('/')])).Where(File.Exists).Distinct();

    private string PendingList => Path.Combine(Root, ".pending");

    public static bool HasBytes(string path, byte[] bytes) =>
        new FileInfo(path) is { Exists: true } file && file.Length == bytes.Length && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes);

    public string PathOf(Source source, Day day) => Path.Combine(Root, day.ToString(), source.NameOn(day));

    public bool Has(Source source, Day day) => File.Exists(PathOf(source, day));

    public Day? FirstOf(Source source) => Days.Where(day => Has(source, day)).Select(day => (Day?)day).FirstOrDefault();

    public Day? LastOf(Source source, Day until) =>
        Days.Reverse().Where(day => day <= until && Has(source, day)).Select(day => (Day?)day).FirstOrDefault();

    /// <summary>Keeps a download. A copy that was there stays too, under a name that no import takes, which is returned.</summary>
    public string? Keep(string path, byte[] bytes)
    {
        var earlier = File.Exists(path) ? KeepAside(path, File.ReadAllBytes(path), "") : null;
        SetPending(Pending.Append(path));
        Write(path, bytes);
        days = null;
        return earlier;
    }

    /// <summary>Keeps a copy that is not to be imported, unless it is there already, and gives its place.</summary>
    public static string KeepAside(string path, byte[] bytes, string mark)
    {
        var copy = Enumerable.Range(1, int.MaxValue).Select(n => $"{path}.{mark}{n}.old")
            .First(name => !File.Exists(name) || HasBytes(name, bytes));
        Write(copy, bytes);
        return copy;
    }

    public void SetPending(IEnumerable<string> files)
    {
        var lines = files.Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/') + "\n").ToList();
        if (lines.Count > 0)
            Write(PendingList, Encoding.UTF8.GetBytes(string.Concat(lines)));
        else if (File.Exists(PendingList))
            File.Delete(PendingList);
    }

    private static void Write(string path, byte[] bytes)
    {
        var place = new FileInfo(path).Directory!;
        var changed = FolderSync.Create(place);
        var draft = Path.Combine(place.FullName, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            changed.ForEach(FolderSync.Flush);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IndexDslException("D050", $"this download cannot be kept: {(e is ArgumentException ? "it is too large" : e.Message)}",
                "check the disk's free space and the folder's permissions, and fetch again today", path);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
