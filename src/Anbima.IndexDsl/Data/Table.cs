using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Where a row was read.</summary>
internal readonly record struct RowOrigin(string File, int Line)
{
    public override string ToString() => $"{File}:{Line}";
}

/// <summary>
/// A loaded table: its columns, without duplicate rows, in an order that does not depend on the files' own.
/// Rows are sorted by key and then date; events by instrument, date and then the rest of the key. Text sorts by its characters' codes.
/// </summary>
internal sealed class Table(TableSchema schema, TableColumn[] columns, IReadOnlyList<string> files, Func<int, RowOrigin> origin)
{
    private Dictionary<string, int>? rowsById;

    public TableSchema Schema { get; } = schema;

    /// <summary>The values of each of the schema's columns.</summary>
    public TableColumn[] Columns { get; } = columns;

    /// <summary>The files that were merged; none when the data lacks the table.</summary>
    public IReadOnlyList<string> Files { get; } = files;

    public int Count => Columns[0].Length;

    /// <summary>The dates that its rows have, each once and in order.</summary>
    public Day[] Dates => field ??= Schema.DateColumn < 0 ? [] : DatesWith([Columns[Schema.DateColumn]]);

    public RowOrigin OriginOf(int row) => origin(row);

    /// <summary>For a table of instruments, each one's row.</summary>
    public Dictionary<string, int> RowsById(TextCodes symbols) => rowsById ??=
        Columns[Schema.Key[0]].Select((id, row) => KeyValuePair.Create(symbols[id], row)).ToDictionary(StringComparer.Ordinal);

    /// <summary>The dates of the rows in which one of some columns is not empty, each once and in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Day[] DatesWith(TableColumn[] filled)
    {
        var (isThere, found) = (new bool[Day.Last - Day.First + 1], new List<Day>());
        var dates = Columns[Schema.DateColumn].Words;
        for (var row = 0; row < dates.Length; row++)
        {
            var day = new Day(dates[row]);
            if (dates[row] == TableColumn.Empty || isThere[day - Day.First])
                continue;
            foreach (var column in filled)
                isThere[day - Day.First] |= !double.IsNaN(column[row]);
            if (isThere[day - Day.First])
                found.Add(day);
        }

        found.Sort();
        return [.. found];
    }
}
