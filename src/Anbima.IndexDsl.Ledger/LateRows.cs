using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>An index under the rules of its last call, and the first and last of its published days that stay as they are.</summary>
internal sealed record PublishedSpan(IndexPlan Index, Day First, Day Last);

/// <summary>Tells of rows that were changed, added or removed after an index that reads their table was published for their day.</summary>
internal sealed class LateRows(Database database, IReadOnlyList<TableChange> changes, SourceFacts facts)
{
    private const int MostShown = 5;

    private readonly DataNeeds needs = new(_ => true);
    private readonly Dictionary<TableSchema, string> layouts = [];
    private readonly Dictionary<string, Day?> firstDays = [];

    public IEnumerable<Diagnostic> Notes(IEnumerable<PublishedSpan> published)
    {
        var readers = published.SelectMany(span => TablesOf(span.Index).Select(LayoutOf).Distinct().Select(layout => (layout, span)))
            .ToLookup(pair => pair.layout, pair => pair.span);
        return changes.Where(change => change.Table.Schema.DateColumn >= 0 && readers.Contains(change.Layout))
            .SelectMany(change => Notes(change, [.. readers[change.Layout]]));
    }

    private static Diagnostic Note(string table, string what, List<Row> rows, string outcome)
    {
        var places = rows.OrderBy(row => row.Day).ThenBy(row => row.Key, StringComparer.Ordinal)
            .Select(row => row.Key == "" ? row.Day.ToString() : $"{row.Key} on {row.Day}").ToList();
        var shown = places.Count <= MostShown
            ? string.Join("; ", places)
            : $"{string.Join("; ", places.Take(MostShown - 1))}; {places.Count - MostShown} more; {places[^1]}";
        return new Diagnostic(Severity.Note, LedgerCode.DataRevised, $"{table} has {what} ({shown}); what was published {outcome} stands");
    }

    private static IEnumerable<Row> Rows(TableSchema schema, IEnumerable<string> lines) =>
        from line in lines
        let cells = InputLog.Parse(line)
        select new Row(line, Cells.DayOf(cells[schema.DateColumn].Text), [.. schema.Key.Select(column => cells[column].Text)]);

    private IEnumerable<Diagnostic> Notes(TableChange change, List<PublishedSpan> readers)
    {
        var (schema, lastMonth) = (change.Table.Schema, InputRows.MonthOf(readers.Max(reader => reader.Last)));
        var months = change.Months.FindAll(month => string.CompareOrdinal(month.Month, lastMonth) <= 0);
        var added = Rows(schema, months.SelectMany(month => month.Added)).Where(row => Affected(schema, row, readers).Any()).ToList();
        var removed = Rows(schema, months.SelectMany(month => month.Removed)).Where(row => Affected(schema, row, readers).Any()).ToList();
        var revised = added.IntersectBy(removed.Select(row => row.Place), row => row.Place).ToList();
        if (revised.Count > 0)
        {
            var names = revised.Select(row => InputRows.MonthOf(row.Day)).Distinct();
            yield return Note(schema.Name, $"revised rows in {string.Join(", ", names)}", revised, "from the old ones");
        }

        if (Late(change, [.. added.ExceptBy(revised.Select(row => row.Place), row => row.Place)], readers) is [_, ..] late)
            yield return Note(schema.Name, "new rows for published days", late, "without them");
        var lost = removed.ExceptBy(revised.Select(row => row.Place), row => row.Place)
            .Where(row => Affected(schema, row, readers).Any(reader => !IsOld(change, row, reader.Index))).ToList();
        if (lost.Count > 0)
            yield return Note(schema.Name, "lost rows of published days", lost, "from them");
    }

    /// <summary>The indices that were published for a row's day or later. A row that names an index concerns that one.</summary>
    private static IEnumerable<PublishedSpan> Affected(TableSchema schema, Row row, List<PublishedSpan> readers)
    {
        var names = row.Keys.Where((_, k) => schema.Columns[schema.Key[k]].IndexNames is not null).ToList();
        var named = readers.FindAll(reader => names.Exists(name => Spelling.Fold(name) == Spelling.Fold(reader.Index.Name)));
        return (named.Count > 0 ? named : readers)
            .Where(reader => row.Day <= reader.Last && (!schema.IsDaily || reader.Index.Calendar.Actual.Contains(row.Day)));
    }

    /// <summary>The added rows, but for expected ones, and those of new instruments, days before the first, and dropped days.</summary>
    private List<Row> Late(TableChange change, List<Row> added, List<PublishedSpan> readers)
    {
        var schema = change.Table.Schema;
        added.RemoveAll(row => Affected(schema, row, readers).All(reader =>
            facts.ExpectsLate(reader.Index, schema) && row.Day > reader.Index.Calendar.Actual.Add(reader.Last, -2)));
        if (added.Count > 0 && schema.Instruments is { } instruments && ChangeOf(instruments) is { } listed)
        {
            var fresh = Ids(month => month.Added).Except(Ids(month => month.Removed)).ToHashSet();
            added.RemoveAll(row => fresh.Contains(row.Keys[0]));

            IEnumerable<string> Ids(Func<MonthChange, IEnumerable<string>> lines) =>
                listed.Months.SelectMany(lines).Select(line => InputLog.Parse(line)[instruments.Key[0]].Text);
        }

        return schema.Holds != Holds.OnItsDate ? added :
        [
            .. from row in added
               where Affected(schema, row, readers).Any(reader => row.Day >= reader.First)
               group row by InputRows.MonthOf(row.Day) into month
               let seen = InputLog.EverSeen(database, change.Layout, month.Key)
               from row in month
               where !seen.Contains(row.Line)
               select row,
        ];
    }

    /// <summary>
    /// Whether a row went with the old days that the folder has dropped. Events are too few for their first to show where a folder begins,
    /// and a row that holds until the next may outlast later ones, so the index's daily tables are asked too.
    /// </summary>
    private bool IsOld(TableChange change, Row row, IndexPlan index)
    {
        var daily = needs.Tables(index).Where(table => table.IsDaily).Select(ChangeOf).OfType<TableChange>().ToList();
        var begins = daily.Min(FirstDay);
        if (row.Day < FirstDay(change) && (change.Table.Schema.Holds != Holds.AsEvents || begins is null))
            return true;
        return row.Day < begins && (!(row.Day >= FirstDay(change)) || daily.Exists(HasDroppedDays));
    }

    private bool HasDroppedDays(TableChange change) =>
        Rows(change.Table.Schema, change.Months.SelectMany(month => month.Removed).Take(1)).Any(row => row.Day < FirstDay(change));

    private Day? FirstDay(TableChange change) => firstDays.TryGetValue(change.Layout, out var known) ? known
        : firstDays[change.Layout] = change.Table.Count == 0 ? null : (Day)change.Table.Columns[change.Table.Schema.DateColumn].Min();

    private IEnumerable<TableSchema> TablesOf(IndexPlan index) =>
        StateReads.Of(index.Rules.Values).Select(read => read.Index).Prepend(index).SelectMany(needs.Tables);

    private TableChange? ChangeOf(TableSchema schema) => changes.FirstOrDefault(change => change.Layout == LayoutOf(schema));

    private string LayoutOf(TableSchema schema) =>
        layouts.TryGetValue(schema, out var known) ? known : layouts[schema] = InputRows.LayoutOf(schema);

    private sealed record Row(string Line, Day Day, string[] Keys)
    {
        public string Key { get; } = string.Join(", ", Keys);

        public (Day Day, string Key) Place => (Day, Key);
    }
}
