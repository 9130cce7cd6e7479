using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Where a row was read.</summary>
internal readonly record struct RowOrigin(string File, int Line)
{
    public override string ToString() => $"{File}:{Line}";
}

/// <summary>
/// A loaded table: one array for each column, without duplicate rows, in an order that does not depend on the files' own.
/// Rows are sorted by key and then date; events by instrument, date and then the rest of the key. Text sorts by its characters' codes.
/// </summary>
internal sealed class Table(TableSchema schema, double[][] columns, IReadOnlyList<string> files, Func<int, RowOrigin> origin)
{
    public TableSchema Schema { get; } = schema;

    /// <summary>The values of each of the schema's columns. An empty cell is <see cref="Core.Values.Absent.Missing"/>.</summary>
    public double[][] Columns { get; } = columns;

    /// <summary>The files that were merged; none when the data lacks the table.</summary>
    public IReadOnlyList<string> Files { get; } = files;

    public int Count => Columns[0].Length;

    public RowOrigin OriginOf(int row) => origin(row);
}
