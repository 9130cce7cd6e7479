using System.Text.Json;
using Anbima.IndexDsl.Tables;
using Anbima.IndexDsl.Tables.Sources;

namespace Anbima.IndexDsl.Publishing.Ledger.Storage;

/// <summary>
/// Keeps the data that each call saw, as the rows added and removed since the call before. A call sees nothing dated after its day,
/// so it says nothing about such rows either.
/// </summary>
internal static class InputLog
{
    /// <summary>
    /// Stores what is new in a table that was loaded up to a day, and gives the months in which a stored row was replaced.
    /// </summary>
    public static List<string> Store(Database database, int call, Table table, Dataset data, int day)
    {
        var (layout, rows, revised) = (InputRows.LayoutOf(table.Schema), new InputRows(table, data), new List<string>());
        var (months, lastMonth) = (rows.Months(), InputRows.MonthOf(day));
        var digests = database.Query("SELECT month, digest, max(call) FROM inputs WHERE layout = ?1 AND month <= ?2 GROUP BY month",
            row => (row.GetString(0), row.IsDBNull(1) ? (long?)null : row.GetInt64(1)), layout, lastMonth).ToDictionary();
        foreach (var month in months.Keys.Union(digests.Keys).Order(StringComparer.Ordinal))
        {
            var now = months.GetValueOrDefault(month) ?? new MonthRows();
            if (digests.GetValueOrDefault(month) == now.Digest)
                continue;
            var stored = Replay(database.Query("SELECT added, removed FROM inputs WHERE layout = ?1 AND month = ?2 ORDER BY call",
                row => (row.GetString(0), row.GetString(1)), layout, month));
            var added = now.Rows.Select(rows.Line).Where(line => !stored.Remove(line)).ToList();
            var hasLater =
                month == lastMonth && stored.RemoveWhere(line => Cells.DayOf(Parse(line)[table.Schema.DateColumn].Text) > day) > 0;
            if (hasLater && added.Count + stored.Count == 0)
                continue;
            var removed = stored.Order(StringComparer.Ordinal);
            database.Execute("INSERT INTO inputs VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                call, layout, month, hasLater ? null : now.Digest, string.Join('\n', added), string.Join('\n', removed));
            if (month != "" && added.Count > 0 && stored.Select(Key).Intersect(added.Select(Key)).Any())
                revised.Add(month);
        }

        return revised;

        string Key(string line) =>
            Parse(line) is var cells ? string.Join('\n', table.Schema.Key.Append(table.Schema.DateColumn).Select(k => cells[k].Text)) : "";
    }

    /// <summary>The data as a call saw it.</summary>
    public static Dataset Rebuild(Database database, Call call) => new(MarketData.Empty)
    {
        LastDay = call.Day,
        Sources = schema => call.Layouts.Contains(InputRows.LayoutOf(schema)) ? [new Source(database, call, schema)] : [],
    };

    private static HashSet<string> Replay(IEnumerable<(string Added, string Removed)> entries)
    {
        var lines = new HashSet<string>(StringComparer.Ordinal);
        foreach (var (added, removed) in entries)
        {
            lines.ExceptWith(removed.Split('\n', StringSplitOptions.RemoveEmptyEntries));
            lines.UnionWith(added.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }

        return lines;
    }

    private static Cell[] Parse(string line) => Json.Items(line, item => item.ValueKind switch
    {
        JsonValueKind.Null => new Cell(""),
        JsonValueKind.String => new Cell(item.GetString()!),
        JsonValueKind.Number => new Cell(item.GetRawText(), CellKind.Number),
        _ => new Cell(item.GetRawText()),
    });

    private sealed class Source(Database database, Call call, TableSchema schema) : TableSource($"<ledger>/{schema.Name}")
    {
        public override IEnumerable<Sheet> Sheets(string table, ReadOptions options) =>
            [new Sheet(Path, () => new TypedCursor(Rows()), ',')];

        private IEnumerable<(int Line, Cell[] Cells)> Rows()
        {
            var line = 0;
            yield return (line, [.. schema.Columns.Select(column => new Cell(column.Name))]);
            var entries = database.Query(
                "SELECT month, added, removed FROM inputs WHERE layout = ?1 AND month <= ?2 AND call <= ?3 ORDER BY month, call",
                row => (Month: row.GetString(0), Lines: (row.GetString(1), row.GetString(2))), InputRows.LayoutOf(schema),
                InputRows.MonthOf(call.Day), call.Number);
            foreach (var text in entries.GroupBy(entry => entry.Month, entry => entry.Lines).SelectMany(Replay))
                yield return (++line, Parse(text));
        }
    }
}
