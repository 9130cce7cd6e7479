using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>
/// An import marks the events that it inferred, and a stated event of the same instrument and day takes their place. Rules that do not
/// declare the mark would count both.
/// </summary>
internal static class InferredEvents
{
    private const string Mark = "inferred";

    public static IEnumerable<Diagnostic> CountedTwice(Dataset data, TableSchema schema)
    {
        if (schema is not { Holds: Holds.AsEvents, Instruments: not null } || schema.IndexOf(Mark) >= 0
            || !schema.Columns.Any(column => column.Type == DataType.Number) || WithMarks(data, schema) is not { } table)
            yield break;
        var (instruments, dates, marks) = (table.Columns[schema.Key[0]], table.Columns[schema.DateColumn], table.Columns[^1]);
        var days = Enumerable.Range(0, table.Count).GroupBy(row => (instruments[row], dates[row]));
        foreach (var rows in days.Where(rows => rows.Any(IsInferred) && !rows.All(IsInferred)).Take(TableLimits.ErrorsReported))
        {
            var (origin, stated) = (table.OriginOf(rows.First(IsInferred)), table.OriginOf(rows.First(row => !IsInferred(row))));
            yield return new Diagnostic(Severity.Warning, "D052",
                $"{schema.Name}: an inferred event of {(Day)rows.Key.Item2} has a stated one beside it, and these rules count both",
                $"the stated one is at {stated}; remove this row, or clear its mark if both are right", origin.File, origin.Line)
            {
                IsGrave = true,
            };
        }

        bool IsInferred(int row) => marks[row] == 1;
    }

    private static Table? WithMarks(Dataset data, TableSchema schema)
    {
        var marked = new TableSchema(
            schema.Name, schema.Holds, [.. schema.Columns, new(Mark, DataType.Boolean, IsOptional: true)],
                [.. schema.Key, schema.Columns.Count]);
        try
        {
            return data.LoaderOf(marked).Load(data.SourcesOf(schema));
        }
        catch (IndexDslException)
        {
            // The column is some other one of that name.
            return null;
        }
    }
}
