using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Unread;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>
/// Holds each row of a table to the checks that its rule file states; a check on an empty cell passes. Then adds to the data's
/// warnings those that depend on the rules: files that were not read, two spellings of one thing, and events that would count twice.
/// </summary>
internal static class TableChecks
{
    private const int Chunk = 4096;
    private const int MostErrors = 20;

    public static void Run(EvaluationPlan plan, IReadOnlyList<TableSchema> tables, Evaluator evaluator)
    {
        var errors = tables.Where(table => plan.Tables[table].Count > 0)
            .SelectMany(table => Failures(table, plan.Tables[table], evaluator)).Take(MostErrors).ToList();
        if (errors.Count > 0)
            throw new IndexDslException([.. errors.OrderBy(error => error.File, StringComparer.Ordinal).ThenBy(error => error.Line)]);

        var data = evaluator.Data;
        List<TableSchema> loaded = [.. tables.Concat(tables.Select(table => table.Instruments).OfType<TableSchema>()).Distinct()];
        var (unread, spellings) = (new UnreadFiles(data, plan.Tables.Keys), new SpellingCheck(plan, data, loaded));
        foreach (var table in loaded)
            data.Inspect(table, () => [.. unread.Of(table), .. spellings.Of(table), .. InferredEvents.CountedTwice(data, table)]);
    }

    private static IEnumerable<Diagnostic> Failures(TableSchema schema, IReadOnlyList<Rule> checks, Evaluator evaluator)
    {
        var table = evaluator.Data[schema];
        for (var start = 0; start < table.Count; start += Chunk)
        {
            var rows = Frame.Timeless().WithRanges(new TableRows(schema), [start], [0, Math.Min(Chunk, table.Count - start)]);
            foreach (var check in checks)
            {
                var results = evaluator.Read(check.Node, rows);
                for (int i = 0, count = results.IsAll(1) ? 0 : rows.Count; i < count; i++)
                {
                    if (results[i] == 0 || Absent.IsFault(results[i]))
                        yield return Failure(table, start + i, check, evaluator);
                }
            }
        }
    }

    private static Diagnostic Failure(Table table, int row, Rule check, Evaluator evaluator)
    {
        var seen = Node.Walk([check.Node]).Select(node => node.Operation).OfType<RowField>()
            .Select(field => field.Column).Union(table.Schema.Key).Order().Select(Describe);
        var origin = table.OriginOf(row);
        return new Diagnostic(Severity.Error, Code.FailedCheck, $"this row breaks the rule that {check.Name}: {string.Join(", ", seen)}",
            $"mend the row; the check is at {check.Span}", origin.File, origin.Line, 1);

        string Describe(int index)
        {
            var (column, value) = (table.Schema.Columns[index], table.Columns[index][row]);
            var shown = column switch
            {
                _ when double.IsNaN(value) => "empty",
                { RefersTo: { } universe } => evaluator.IdOf(universe, (int)value),
                _ => evaluator.Show(column.IsPercent ? 100 * value : value, column.Type),
            };
            return $"{column.Name} is {shown}";
        }
    }
}
