using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;
using Anbima.IndexDsl.Feeds.Sample;

namespace Anbima.IndexDsl.Feeds.Import;

/// <param name="Folder">The data folder, which is made if need be.</param>
/// <param name="Date">The day of any file that has none inside.</param>
/// <param name="Replace">Whether a new value takes the place of a stored one that differs.</param>
/// <param name="Reading">How to read the folder's own tables.</param>
internal sealed record ImportOptions(string Folder, Day? Date, bool Replace, ReadOptions Reading)
{
    /// <summary>The central bank's series in any file that does not name its own.</summary>
    public string? Series { get; init; }

    public bool AssumesInvestmentGrade { get; init; }

    /// <summary>Whether a file that is bad, or conflicts with the folder or an earlier file, stays out while the others come in.</summary>
    public bool SetsAside { get; init; }
}

internal sealed record TableChange(string Table, int Added, int Inferred, int Changed, int Removed);

internal sealed record ImportedFile(string Path, FileKind Kind, (Day First, Day Last)? Dates);

internal sealed record RefusedFile(string Path, IReadOnlyList<Diagnostic> Errors);

/// <param name="Files">The files that came in.</param>
/// <param name="SetAside">Those that did not.</param>
/// <param name="Tables">The tables that the files have rows for, new or not.</param>
/// <param name="Changes">What became of each table that changed.</param>
/// <param name="Remarks">Warnings and notes.</param>
internal sealed record Imported(IReadOnlyList<ImportedFile> Files, IReadOnlyList<RefusedFile> SetAside, IReadOnlySet<string> Tables,
    IReadOnlyList<TableChange> Changes, IReadOnlyList<Diagnostic> Remarks);

/// <summary>Merges downloaded files into a data folder. Its tables change together, or not at all.</summary>
internal sealed class Importer(BundledRules rules)
{
    public Imported Import(IReadOnlyList<string> paths, ImportOptions options)
    {
        List<string> files = [.. paths.SelectMany(FilesAt).Distinct()];
        using var update = new FolderUpdate(options.Folder);
        var store = new FolderTables(MarketData.FromFolders(options.Folder).With(options.Reading));
        var arrivals = new Arrivals(rules, options, store, files);
        List<Diagnostic> remarks = [.. arrivals.Remarks, .. arrivals.MergeIntoStore()];
        remarks.AddRange(InferForBonds(store, arrivals));
        remarks.AddRange(InferForDebentures(store, arrivals, options));

        if (!options.Replace)
            store.RefuseConflicts("pass --replace if the new values are right");
        if (store.Conflicts > 0)
            remarks.Add(new Diagnostic(Severity.Note, "F024", $"stored rows whose values were replaced: {store.Conflicts}"));

        List<TableChange> changes = [];
        foreach (var table in store.Changed)
        {
            remarks.AddRange(new TableRewrite(table, options.Folder).Stage(update));
            changes.Add(new TableChange(table.Table.Name, table.Added.Count(), table.Added.Count(row => row.IsInferred),
                table.Changed.Count(), table.Removed.Count()));
        }

        update.Commit();
        return new Imported(arrivals.Files, arrivals.SetAside, arrivals.Tables, changes, remarks);
    }

    public static void CheckFolder(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new IndexDslException("F030", $"'{folder}' is not a folder", "give --into the data folder");
        if (SampleMarket.IsSynthetic(folder))
            throw new IndexDslException("F030", "this folder holds a made-up sample market", "give --into a folder for real data", folder);
    }

    private List<Diagnostic> InferForBonds(FolderTables store, Arrivals arrivals)
    {
        var membership = new PortfolioInference(rules.Calendar);
        if (arrivals.Has(FeedTable.ImaStandings) || arrivals.Has(FeedTable.Offerings))
        {
            membership.InferOfferings(store);
            membership.InferAbsences(store);
        }

        return arrivals[FeedTable.BondQuotes].Added.ToList() is [_, ..] quotes
            ? [.. new VnaInference(rules, store).Infer(quotes), .. membership.StaleWindows(store, quotes)]
            : [];
    }

    private List<Diagnostic> InferForDebentures(FolderTables store, Arrivals arrivals, ImportOptions options)
    {
        List<Diagnostic> remarks = [.. RegistryNews.Merge(store, arrivals.Terms)];
        var membership = new IdaInference(rules.Calendar, store);
        membership.Infer(arrivals.Holdings);
        if (arrivals[FeedTable.DebentureQuotes].Dates is [_, ..] days)
        {
            membership.DateTheSample(days);
            remarks.AddRange(membership.Unregistered(days[^1]));
            remarks.AddRange(new PaymentInference(rules.Calendar, store).Infer(days));
        }

        if (arrivals.Has(FeedTable.DebentureQuotes) || arrivals.Has(FeedTable.DebentureQuantities))
            remarks.AddRange(membership.LateQuantities());
        if (options.AssumesInvestmentGrade)
            remarks.Add(membership.AssumeInvestmentGrade(options.Folder));
        return remarks;
    }

    /// <summary>A folder stands for the files in it and below it, but for hidden ones and downloads that a later one superseded.</summary>
    private static IEnumerable<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        var files = Directory.GetFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
            .Where(file => !file.EndsWith(".old", StringComparison.Ordinal) && !HiddenFiles.IsHiddenBelow(path, file))
            .Order(StringComparer.Ordinal).ToList();
        return files.Count > 0 ? files : throw new IndexDslException("F011", "this folder has no files", file: path);
    }
}
