using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tools.Explain;

// The rows under an aggregate.
internal sealed partial class ValueTracer
{
    private const int MostRows = 5;

    private Derivation Aggregated(Derivation step, AggregateTerm term, Frame point, int depth)
    {
        if (depth < 0)
            return step;
        var (aggregate, rows) = (term.Aggregate, evaluator.RowsOf(term.Aggregate, point).Frame);
        var group = aggregate.Key is { } key
            ? (Own: evaluator.Evaluate(key, point)[0], Each: new Column(evaluator.Evaluate(key, rows)))
            : default;
        var all = Enumerable.Range(0, rows.Count).Where(row => aggregate.Key is null || group.Each[row] == group.Own).ToList();
        var counted = all.FindAll(row => term.Filter is null || evaluator.ValueOf(term.Filter, rows, row) != 0);
        var chosen = Telling(term, step.Value, rows, counted) is { } telling && counted.IndexOf(telling) >= MostRows
            ? counted.Take(MostRows - 1).Append(telling)
            : counted.Take(MostRows);

        // Cash flows with no first date run back to the start of the calendar, so their whole number says nothing.
        var count = aggregate.Set is CashFlows ? counted.Count : all.Count;
        return With(step with { Rows = (count, counted.Count) }, term, point, depth,
            Walk(term.Ends.Where(end => !AuthoredTerms.IsEvident(end)), point, depth - 1)
                .Concat(chosen.Select(row => OfRow(term, rows.Single(row), depth - 1))));
    }

    /// <summary>The row that must not be among those left out: one that lacks a value, or else the one that was picked.</summary>
    private int? Telling(AggregateTerm term, double result, Frame rows, List<int> counted)
    {
        var place = double.IsNaN(result)
            ? counted.FindIndex(row => Array.Exists(term.OfEachRow, operand => double.IsNaN(evaluator.ValueOf(operand, rows, row))))
            : term.Aggregate.Reducer is Reducer.Min or Reducer.Max or Reducer.Median
                ? counted.FindIndex(row => evaluator.ValueOf(term.Operands[0], rows, row) == result)
            : term.Aggregate.Reducer == Reducer.Last ? counted.Count - 1
            : -1;
        return place < 0 ? null : counted[place];
    }

    private Derivation OfRow(AggregateTerm term, Frame row, int depth)
    {
        var aggregate = term.Aggregate;
        var values = term.Operands.Take(aggregate.Value is null ? 0 : aggregate.Reducer == Reducer.WeightedMean ? 2 : 1).ToList();
        if (term.Filter is { } filter && (values.Count == 0 || double.IsNaN(evaluator.ValueOf(filter, row))))
            values = [.. AuthoredTerms.Written(filter)];

        var step = values is [var only]
            ? Walk(only, row, depth)
            : With(new Derivation("", 0, DataType.None, ""), null, row, depth, Walk(values, row, depth - 1));
        if (aggregate.Set is not TableRows { Table: var schema })
            return step with { Row = NameOf(aggregate.Set, row) };

        var table = evaluator.Data[schema];
        var keys = schema.Key.Skip(schema.Instruments is null ? 0 : 1)
            .Select(k => $"{schema.Columns[k].Name} {evaluator.Show(table.Columns[k][row.Keys[0]], schema.Columns[k].Type)}").ToList();
        return Located(step, table, row.Keys[0]) with { Row = keys.Count == 0 ? null : string.Join(", ", keys) };
    }

    private string? NameOf(RowSet set, Frame row) => set switch
    {
        CashFlows flows => ((Day)evaluator.FlowsOf(flows).Dates[row.Keys[0]]).ToString(),
        DaySet => row.Days[0].ToString(),
        _ => evaluator.IdOf(row, 0),
    };
}
