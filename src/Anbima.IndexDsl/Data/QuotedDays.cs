using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>On which days an index's daily tables have anything. A row whose every figure is empty is nothing.</summary>
internal sealed class QuotedDays(Dataset data)
{
    private readonly DataNeeds needs = new(data.Has);
    private readonly Dictionary<TableSchema, HashSet<Day>> daysByTable = [];
    private readonly Dictionary<IndexPlan, TableSchema[]> tablesByIndex = [];

    public TableSchema[] TablesOf(IndexPlan index) => tablesByIndex.TryGetValue(index, out var known) ? known
        : tablesByIndex[index] = [.. needs.Tables(index).Where(table => table.IsDaily)];

    /// <summary>Whether some daily table of the index is due to have the day, and none has anything on it.</summary>
    public bool Lacks(IndexPlan index, Day day) =>
        !Array.Exists(TablesOf(index), table => DaysOf(table).Contains(day))
            && Array.Exists(TablesOf(index), table => IsDue(table, index, day));

    /// <summary>The last day with anything; 0 if there is none, and null for an index without daily tables.</summary>
    public Day? Last(IndexPlan index) => TablesOf(index).Max(table => (Day?)DaysOf(table).DefaultIfEmpty().Max());

    // A table is not due on its own calendar's holidays, nor on those of the other index that it is read for.
    private bool IsDue(TableSchema table, IndexPlan index, Day day) =>
        index.Calendar.Actual.Contains(day) && !(table is { IsCalendarStated: true, Calendar: { } own } && !own.Actual.Contains(day))
        && (index.Dependencies.Where(other => TablesOf(other).Contains(table)).ToList() is not [_, ..] readers
            || readers.Exists(other => IsDue(table, other, day)) || DataNeeds.ReadBy(index.Rules.Values).Contains(table));

    private HashSet<Day> DaysOf(TableSchema schema)
    {
        if (daysByTable.TryGetValue(schema, out var days))
            return days;
        var (table, dates) = (data[schema], data[schema].Columns[schema.DateColumn]);
        var figures = table.Columns.Where((_, column) => column != schema.DateColumn && !schema.Key.Contains(column)).DefaultIfEmpty(dates);
        return daysByTable[schema] = [.. table.DatesWith([.. figures])];
    }
}
