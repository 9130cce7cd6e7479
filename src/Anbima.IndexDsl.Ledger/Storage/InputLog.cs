using System.Buffers;
using System.Text;
using System.Text.Json;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>The rows that a month of a table has gained and lost since the ledger last saw it.</summary>
/// <param name="Month">As yyyy-mm; empty in a table without dates.</param>
/// <param name="Digest">Of all its rows now; null if the ledger has later rows of the month than the call can see.</param>
/// <param name="Added">The new rows, as they are stored. Their text is made as it is read, and not kept.</param>
/// <param name="Removed">The rows that are gone. A changed row is in both lists.</param>
internal sealed record MonthChange(string Month, long? Digest, IEnumerable<string> Added, List<string> Removed);

/// <summary>How a loaded table differs from what the ledger last saw of it.</summary>
internal sealed record TableChange(Table Table, string Layout, List<MonthChange> Months);

/// <summary>
/// Keeps the data that each call saw, as the rows added and removed since the call before. A call sees nothing dated after its day,
/// so it says nothing about such rows either.
/// </summary>
internal static class InputLog
{
    /// <summary>What is new in each table of data that was loaded up to a day.</summary>
    public static List<TableChange> Compare(Database database, Dataset data) =>
        [.. data.Loaded.DistinctBy(table => InputRows.LayoutOf(table.Schema)).Select(table => Compare(database, table, data))];

    public static void Store(Database database, int call, TableChange change)
    {
        var lines = new ArrayBufferWriter<byte>();
        foreach (var (month, digest, added, removed) in change.Months)
        {
            lines.ResetWrittenCount();
            foreach (var line in added)
            {
                lines.Write(lines.WrittenCount > 0 ? "\n"u8 : []);
                Encoding.UTF8.GetBytes(line, lines);
            }

            database.ExecuteWithText("INSERT INTO inputs VALUES (?2, ?3, ?4, ?5, ?1, ?6)",
                lines.WrittenSpan, call, change.Layout, month, digest, string.Join('\n', removed));
        }
    }

    /// <summary>The rows of a month that any call has seen, those since removed included.</summary>
    public static HashSet<string> EverSeen(Database database, string layout, string month) =>
        Replay(Entries(database, layout, month).Select(entry => (entry.Added, "")));

    /// <summary>The data as a call saw it.</summary>
    public static Dataset Rebuild(Database database, Call call) => new(MarketData.Empty)
    {
        LastDay = call.Day,
        KeepsClosedDays = call.Release.KeptClosedDays,
        Sources = schema => call.Layouts.Contains(InputRows.LayoutOf(schema)) ? [new Source(database, call, schema)] : [],
    };

    public static Cell[] Parse(string line) => JsonLists.Items(line, item => item.ValueKind switch
    {
        JsonValueKind.Null => new Cell(""),
        JsonValueKind.String => new Cell(item.GetString()!),
        JsonValueKind.Number => new Cell(item.GetRawText(), CellKind.Number),
        _ => new Cell(item.GetRawText()),
    });

    private static TableChange Compare(Database database, Table table, Dataset data)
    {
        var (layout, rows, day) = (InputRows.LayoutOf(table.Schema), new InputRows(table, data), data.LastDay!.Value);
        var changes = new List<MonthChange>();
        var (months, lastMonth) = (rows.Months(), InputRows.MonthOf(day));
        var digests = database.Query("SELECT month, digest, max(call) FROM inputs WHERE layout = ?1 AND month <= ?2 GROUP BY month",
            row => (row.GetString(0), row.IsDBNull(1) ? (long?)null : row.GetInt64(1)), layout, lastMonth).ToDictionary();
        foreach (var month in months.Keys.Union(digests.Keys).Order(StringComparer.Ordinal))
        {
            var now = months.GetValueOrDefault(month) ?? new MonthRows();
            if (digests.GetValueOrDefault(month) == now.Digest)
                continue;
            var stored = Replay(Entries(database, layout, month));
            var added = stored.Count == 0 ? now.Rows : now.Rows.FindAll(row => !stored.Remove(rows.Line(row)));
            var hasLater =
                month == lastMonth && stored.RemoveWhere(line => Cells.DayOf(Parse(line)[table.Schema.DateColumn].Text) > day) > 0;
            if (!hasLater || added.Count + stored.Count > 0)
            {
                changes.Add(new MonthChange(
                    month, hasLater ? null : now.Digest, added.Select(rows.Line), [.. stored.Order(StringComparer.Ordinal)]));
            }
        }

        return new TableChange(table, layout, changes);
    }

    private static List<(string Added, string Removed)> Entries(Database database, string layout, string month) =>
        database.Query("SELECT added, removed FROM inputs WHERE layout = ?1 AND month = ?2 ORDER BY call",
            row => (row.GetString(0), row.GetString(1)), layout, month);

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
