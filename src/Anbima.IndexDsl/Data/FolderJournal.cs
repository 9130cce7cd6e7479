namespace Anbima.IndexDsl.Data;

/// <summary>
/// What an update of several files keeps in a data folder, so that they change together. While <see cref="Pending"/> exists the update
/// does not count: readers see the files as they were, and the next update puts them back.
/// </summary>
internal sealed class FolderJournal(string folder)
{
    public string Root { get; } = Path.Combine(folder, ".update");

    public string Pending => Path.Combine(Root, "pending");

    /// <summary>Has a copy of each file that the update replaces or removes.</summary>
    public string Old => Path.Combine(Root, "old");

    /// <summary>Has an empty namesake of each file that the update adds.</summary>
    public string Added => Path.Combine(Root, "added");

    /// <summary>A folder's files, leaving aside an update that has not finished.</summary>
    public static string[] SettledFiles(string folder)
    {
        var (journal, files) = (new FolderJournal(folder), Directory.GetFiles(folder));
        return File.Exists(journal.Pending) ? journal.Before(files) : files;
    }

    private string[] Before(string[] files)
    {
        var old = Directory.GetFiles(Old);
        var changed = old.Concat(Directory.GetFiles(Added)).Select(Path.GetFileName).ToHashSet();
        return [.. files.Where(file => !changed.Contains(Path.GetFileName(file))), .. old];
    }
}
