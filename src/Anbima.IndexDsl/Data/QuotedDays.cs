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

    /// <summary>Whether the index has daily tables, and none has anything on the day.</summary>
    public bool Lacks(IndexPlan index, Day day) =>
        TablesOf(index) is [_, ..] tables && !Array.Exists(tables, table => DaysOf(table).Contains(day));

    /// <summary>The last day with anything; 0 if there is none, and null for an index without daily tables.</summary>
    public Day? Last(IndexPlan index) => TablesOf(index).Max(table => (Day?)DaysOf(table).DefaultIfEmpty().Max());

    private HashSet<Day> DaysOf(TableSchema schema)
    {
        if (daysByTable.TryGetValue(schema, out var days))
            return days;
        var (table, dates) = (data[schema], data[schema].Columns[schema.DateColumn]);
        var figures = table.Columns.Where((_, column) => column != schema.DateColumn && !schema.Key.Contains(column)).DefaultIfEmpty(dates);
        days = [];
        foreach (var values in figures)
        {
            for (var row = 0; row < values.Length; row++)
            {
                if (!double.IsNaN(values[row]))
                    days.Add((Day)dates[row]);
            }
        }

        return daysByTable[schema] = days;
    }
}
