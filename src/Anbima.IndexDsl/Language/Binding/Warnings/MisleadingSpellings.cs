using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding.Warnings;

/// <summary>
/// Spellings that compile, and that mean something else than their authors take them to. Each warning gives the right one.
/// </summary>
internal static class MisleadingSpellings
{
    public static void Report(SemanticModel model)
    {
        var atTheirLast = new HashSet<SourceSpan>();
        var selfComparisons = model.Written.Where(part =>
            part.Value.Expression is Binary { Operator: "<" or "<=" or ">" or ">=" or "=" or "!=" }
            && part.Value.Terms.Exists(test => test.Operands is [var a, var b] && a.Node == b.Node && a.Node.Grain != default))
            .Select(part => part.Key).Take(DiagnosticBag.MostMessages).ToList();
        foreach (var (span, (expression, terms)) in model.Written)
        {
            if (expression is Call { Function.Text: "latest" } && terms[0] is ShiftTerm latest)
                atTheirLast.Add(latest.Operands[0].Span);
            foreach (var aggregate in terms.OfType<AggregateTerm>())
            {
                if ((DateOfToday(aggregate) ?? ReadAgain(aggregate, selfComparisons) ?? MovingEdge(aggregate)
                    ?? DailyEvents(aggregate)) is var (message, help))
                {
                    model.Diagnostics.Warning(Code.Misleading, span, message, help);
                    break;
                }
            }
        }

        foreach (var (span, (reader, other)) in model.AcrossCalendars.Where(use => !atTheirLast.Contains(use.Key)))
        {
            if (model.Written.TryGetValue(span, out var written) && written.Terms.Exists(term => ReadsItsDay(term.Node, other))
                && reader.Calendar.Actual.Range(Day.First, Day.Last).ToArray().Any(day => !other.Calendar.Actual.Contains(day)))
            {
                model.Diagnostics.Warning(Code.Misleading, span,
                    $"'{other.Name}' has another calendar, and no level on some business days of '{reader.Name}'",
                    $"read its last level, latest(level of \"{other.Name}\"), and for a return divide that by previous(...) of the same");
            }
        }
    }

    private static bool ReadsItsDay(Node node, IndexPlan other) => StateReads.Of(node).Any(read => read.Index == other)
        && !(node is { Operation: Shifted, Arguments: [{ Operation: LevelOf }, { Operation: Apply date }] }
        && date.Function == RowFunctions.Preceding);

    /// <summary>The comparisons of order that an aggregate's filter makes, however deep in its definitions.</summary>
    private static IEnumerable<Term> Comparisons(Term? test) =>
        test is null ? []
        : test.Node.Operation is Apply { Function: var sign } && (sign == Operators.Less || sign == Operators.AtMost)
        && test.Operands.Length == 2 ? [test]
        : test is ReferenceTerm || test.Node.Operation is Logic
        ? test.Operands.Take(test.Depth < 30 ? 2 : 0).SelectMany(Comparisons).Take(20)
        : [];

    private static (string, string)? DateOfToday(AggregateTerm term)
    {
        var dated = Comparisons(term.Filter).SelectMany(test => test.Operands).OfType<CellTerm>().FirstOrDefault(cell =>
            cell is { Table.Holds: Holds.OnItsDate, Row.Operation: FindRow { LatestOf: null } or null }
                && cell.Column == cell.Table.DateColumn);
        return dated is null || term.Aggregate.Set is DaySet ? null
            : ($"'{dated.Text}' is always the day being computed, so this runs over {term.Aggregate.Set}, and not over earlier days",
                "to run over days, write: over days from first_date to date");
    }

    private static (string, string)? ReadAgain(AggregateTerm term, List<SourceSpan> selfComparisons)
    {
        var place = selfComparisons.FindIndex(test => test.Source == term.Span.Source && term.Span.Start <= test.Start
            && test.End <= term.Span.End);
        return place < 0 ? null
            : ($"both sides of '{selfComparisons[place].Text}' are the same for every row: an argument or a definition is read again inside the aggregate",
                "hold the value fixed with 'let', as in: let mine = size in sum(size over things where size >= mine)");
    }

    private static (string, string)? MovingEdge(AggregateTerm term)
    {
        var edge = Comparisons(term.Aggregate.Set is DaySet ? term.Filter : null)
            .Select(test => test.Operands[0].Node.Operation is Today ? test.Operands[1] : test.Operands[1].Node.Operation is Today
                ? test.Operands[0] : null)
            .FirstOrDefault(other => other is { Node.Grain.PerDay: true });
        return edge is null ? null
            : ($"'{edge.Text}' is taken anew on each day of the window, and not on the day being computed",
                $"make it an end of the window, as in 'over days from {edge.Text} + 1 day to date', or hold it fixed with 'let'");
    }

    private static (string, string)? DailyEvents(AggregateTerm term) =>
        term.Aggregate is { Reducer: Reducer.Product, Set: TableRows { Table: { Holds: Holds.AsEvents } table } }
            && (table.Instruments is null || table.IsDaily)
            ? ($"this multiplies the rows that {table.Name} has, so a day that is missing from it is passed over in silence",
                "for a daily rate, declare the table 'holds: on its date', and write: product(... over days from first_date to date)")
            : null;
}
