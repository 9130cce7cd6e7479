using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>The tables of a data folder while rows are merged into them. A table is read when first needed.</summary>
internal sealed class FolderTables(MarketData data)
{
    private readonly Dictionary<string, StoredTable> tables = [];
    private readonly List<(RowOrigin Origin, string Message)> conflicts = [];

    /// <summary>The tables with new or changed rows, each after those that it refers to.</summary>
    public IEnumerable<StoredTable> Changed =>
        FeedTable.All.Where(table => tables.ContainsKey(table.Name)).Select(table => this[table]).Where(table => table.MustBeWritten);

    public int Conflicts => conflicts.Count;

    public StoredTable this[FeedTable table] =>
        tables.TryGetValue(table.Name, out var stored) ? stored : tables[table.Name] = new StoredTable(table, data);

    public void Put(FeedRow row)
    {
        if (this[row.Table].Put(row) is { } conflict)
            conflicts.Add((row.Origin, conflict));
    }

    public void RefuseConflicts(string advice)
    {
        if (conflicts.Count > 0)
            throw new IndexDslException(Errors(conflicts, "nothing was imported", advice));
    }

    /// <summary>The first few of some conflicts, with what came of them and what to do.</summary>
    public static List<Diagnostic> Errors(List<(RowOrigin Origin, string Message)> conflicts, string outcome, string advice)
    {
        var shown = Math.Min(conflicts.Count, TableLimits.ErrorsReported);
        var help = $"{outcome}{(shown < conflicts.Count ? $", and {conflicts.Count - shown} more rows conflict" : "")}; {advice}";
        return [.. conflicts.Take(shown).Select((conflict, i) =>
            new Diagnostic(Severity.Error, "F032", conflict.Message, i == shown - 1 ? help : null, conflict.Origin.File,
                conflict.Origin.Line))];
    }
}
