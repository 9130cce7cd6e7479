using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;
using Anbima.IndexDsl.Feeds.Sample;

namespace Anbima.IndexDsl.Feeds.Import;

/// <param name="Folder">The data folder, which is made if need be.</param>
/// <param name="Date">The day of any file that has none inside or in its name.</param>
/// <param name="Replace">Whether a new value takes the place of a stored one that differs.</param>
/// <param name="Reading">How to read the folder's own tables.</param>
internal sealed record ImportOptions(string Folder, Day? Date, bool Replace, ReadOptions Reading);

internal sealed record TableChange(string Table, int Added, int Inferred, int Changed);

internal sealed record Imported(IReadOnlyList<FileContents> Files, IReadOnlyList<TableChange> Changes, IReadOnlyList<Diagnostic> Remarks);

/// <summary>Merges downloaded files into a data folder: all of them, or none.</summary>
internal sealed class Importer(BundledRules rules)
{
    public Imported Import(IReadOnlyList<string> paths, ImportOptions options)
    {
        var files = ReadAll(paths, options.Date);
        var (membership, members) = (new PortfolioInference(rules.Calendar), files.SelectMany(file => file.Members).ToList());
        var arriving = new FolderTables(MarketData.Empty);
        foreach (var row in files.SelectMany(file => file.Rows).Concat(members.Select(membership.QuantityOf)))
            arriving.Put(row.Table == FeedTable.Published
                ? row with { Cells = [row.Cells[0], rules.IndexNamed(row.Cells[1].Text), .. row.Cells[2..]] } : row);
        arriving.RefuseConflicts("the files disagree with each other: leave out the one that is wrong");

        using var update = new FolderUpdate(options.Folder);
        var store = new FolderTables(MarketData.FromFolders(options.Folder).With(options.Reading));
        foreach (var row in arriving.Changed.SelectMany(table => table.Added))
            store.Put(row);
        membership.InferOfferings(store, members, files.SelectMany(file => file.Offerings));
        if (members.Count > 0)
            membership.InferAbsences(store);

        List<Diagnostic> remarks = [.. files.SelectMany(file => file.Remarks)];
        if (arriving[FeedTable.BondQuotes].Added.ToList() is [_, ..] quotes)
        {
            remarks.AddRange(new VnaInference(rules, store).Infer(quotes));
            remarks.AddRange(membership.StaleWindows(store, quotes));
        }

        if (!options.Replace)
            store.RefuseConflicts("pass --replace if the new values are right");
        if (store.Conflicts > 0)
            remarks.Add(new Diagnostic(Severity.Note, "F024", $"stored rows whose values were replaced: {store.Conflicts}"));

        List<TableChange> changes = [];
        foreach (var table in store.Changed)
        {
            remarks.AddRange(new TableRewrite(table, options.Folder).Stage(update));
            changes.Add(new TableChange(table.Table.Name, table.Added.Count(), table.Added.Count(row => row.IsInferred),
                table.Changed.Count()));
        }

        update.Commit();
        return new Imported(files, changes, remarks);
    }

    public static void CheckFolder(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new IndexDslException("F030", $"'{folder}' is not a folder", "give --into the data folder");
        if (SampleMarket.IsSynthetic(folder))
            throw new IndexDslException("F030", "this folder holds a made-up sample market", "give --into a folder for real data", folder);
    }

    private List<FileContents> ReadAll(IReadOnlyList<string> paths, Day? date)
    {
        (List<FileContents> files, List<Diagnostic> errors) = ([], []);
        foreach (var path in paths.SelectMany(FilesAt).Distinct().TakeWhile(_ => errors.Count < TableLimits.ErrorsReported))
        {
            try
            {
                files.Add(FeedReader.Read(path, date));
                if (files[^1] is { Kind: FileKind.DebenturePrices, Dates: var (day, _) } && !rules.Calendar.Contains(day))
                    throw new IndexDslException("F018", $"{day} is not a business day, so these prices cannot be its",
                        "check the date", path);
            }
            catch (IndexDslException e)
            {
                errors.AddRange(e.Diagnostics);
            }
        }

        return errors.Count == 0 ? files : throw new IndexDslException(errors);
    }

    /// <summary>A folder stands for the files in it and below it, but for hidden ones and downloads that a later one superseded.</summary>
    private static IEnumerable<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        var files = Directory.GetFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
            .Where(file => !file.EndsWith(".old", StringComparison.Ordinal)).Order(StringComparer.Ordinal).ToList();
        return files.Count > 0 ? files : throw new IndexDslException("F011", "this folder has no files", file: path);
    }
}
