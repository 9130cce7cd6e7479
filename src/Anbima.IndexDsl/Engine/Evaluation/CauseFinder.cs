using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>Where an absence began, and the definitions through which it came up.</summary>
internal sealed record AbsenceCause(string Reason, string Help, SourceSpan Span, string? Instrument, IReadOnlyList<string> Path);

/// <summary>Follows an absent value down its terms, on a frame of one row, to where it began.</summary>
internal sealed class CauseFinder(Evaluator evaluator)
{
    private const string AddOrSay = "add the data, or say in the rule what to use instead with 'otherwise'";
    private const string Guard = "mend the data, or guard the rule with 'if'";

    private readonly List<string> path = [];
    private int alternatives;

    public AbsenceCause Find(Term term, Frame point) => term switch
    {
        ReferenceTerm reference => Through(reference, point),
        ChoiceTerm => InChoice(term, point),
        FallbackTerm => InFallback(term, point),
        ShiftTerm => InShift(term, point),
        AggregateTerm aggregate => InAggregate(aggregate, point),
        _ when Array.Find(term.Operands, operand => Lacks(operand, point)) is { } operand => Find(operand, point),
        CellTerm cell => InTable(cell, point),
        _ => InOperation(term, point),
    };

    private AbsenceCause Through(ReferenceTerm reference, Frame point)
    {
        path.Add(reference.Rule.Name);
        return Find(reference.Rule.Body, point);
    }

    private AbsenceCause InChoice(Term choice, Frame point) => evaluator.Decider(choice, point) is { } decider
        ? Find(choice.Operands[decider], point)
        : At(choice, point, $"none of the rule's cases fits on {DayOf(point)}", "add an 'else', or an 'initially' before the first date");

    private AbsenceCause InFallback(Term fallback, Frame point)
    {
        var (first, second) = (fallback.Operands[0], fallback.Operands[1]);
        if (Absent.IsFault(Value(first, point)))
            return Find(first, point);
        var instead = ++alternatives > 3 ? null : new CauseFinder(evaluator) { alternatives = alternatives }.Find(first, point);
        var cause = Find(second, point);
        return instead is null || Absent.IsFault(Value(second, point))
            ? cause
            : cause with { Reason = $"{instead.Reason}, and {cause.Reason}" };
    }

    private AbsenceCause InShift(Term shift, Frame point)
    {
        var (value, date) = (shift.Operands[0], shift.Operands[1]);
        if (Lacks(date, point))
            return Find(date, point);
        var moved = evaluator.Redate(point, date.Node);
        return moved.Days[0] > point.Days[0] && (value.Node.ReadsData || value.Node.ReadsState)
            ? At(date, point, $"on {DayOf(point)} it asks for the data of {DayOf(moved)}",
                "a rule can read market data only up to the day being computed")
            : Find(value, moved);
    }

    private AbsenceCause InAggregate(AggregateTerm term, Frame point)
    {
        var expansion = evaluator.Expand(term.Aggregate.Set, point);
        if (expansion.Absences is not null)
        {
            return term.Aggregate.Set is Members members
                ? OfIndex(term, point, members.Index, "portfolio")
                : At(term, point, "the dates of its cash flows have no value", Guard);
        }

        var rows = expansion.Frame;
        for (var row = 0; row < rows.Count; row++)
        {
            var passes = term.Filter is null ? 1 : Value(term.Filter, rows, row);
            if (double.IsNaN(passes))
                return Find(term.Filter!, rows.Single(row));
            var counts = passes == 1 && (term.Aggregate.Weight is null || Value(term.Operands[1], rows, row) != 0);
            if (counts && Array.Find(term.Operands, operand => double.IsNaN(Value(operand, rows, row))) is { } lacking)
                return Find(lacking, rows.Single(row));
        }

        return At(term, point, $"'{term.Text}' has too few rows of {term.Aggregate.Set} to go on, on {DayOf(point)}", AddOrSay);
    }

    private AbsenceCause InTable(CellTerm cell, Frame point)
    {
        var (table, column) = (evaluator.Data[cell.Table], cell.Table.Columns[cell.Column].Name);
        var row = evaluator.RowOf(cell, point);
        if (!double.IsNaN(row))
            return At(cell, point, $"'{column}' is empty at {table.OriginOf((int)row)}", AddOrSay);
        if (table.Files.Count == 0)
            return At(cell, point, $"the data has no table {cell.Table.Name}", AddOrSay);

        var keys = cell.Operands.Select(key => evaluator.Show(Value(key, point), key.Type)).ToList();
        if (cell.Table.Instruments is not null)
            keys.Insert(0, evaluator.IdOf(point, 0)!);
        var isLatest = cell.Row!.Operation is FindRow { LatestOf: not null };
        var when = cell.Table.Holds == Holds.Always ? ""
            : isLatest || cell.Table.Holds == Holds.UntilNextRow ? $" on or before {DayOf(point)}"
            : $" on {DayOf(point)}";
        var whose = keys.Count == 0 ? "" : " for " + string.Join(", ", keys);
        return At(cell, point, $"{cell.Table.Name} has no {(isLatest ? column : "row")}{whose}{when}", AddOrSay);
    }

    private AbsenceCause InOperation(Term term, Frame point) => term.Node.Operation switch
    {
        LevelOf level => OfIndex(term, point, level.Index, "level"),
        Held held => OfIndex(term, point, held.Index, "portfolio"),
        Constant => At(term, point, "the rule gives 'none'", "give it a value for this case"),
        ScheduleDate => At(term, point, $"the schedule has no such date as seen from {DayOf(point)}", "look at the 'rebalance' rule"),
        Apply apply when apply.Function == Operators.Divide && Value(term.Operands[1], point) == 0 =>
            At(term, point, $"division by zero, as '{term.Operands[1].Text}' is 0", Guard),
        _ => At(term, point, $"'{term.Text}' is not defined for {Operands(term, point)}", Guard),
    };

    private string Operands(Term term, Frame point) =>
        string.Join(" and ", term.Operands.Select(operand => evaluator.Show(Value(operand, point), operand.Type)));

    private AbsenceCause OfIndex(Term term, Frame point, IndexPlan index, string what) =>
        what == "level" && index.LastDay < point.Days[0]
            ? At(term, point, $"{index.Name} ended on {index.LastDay.Value}", AddOrSay)
        : evaluator.Histories.GetValueOrDefault(index)?.Failure is { } failure
            ? At(term, point, $"{index.Name} has no {what} on {DayOf(point)} ({failure.Message})", failure.Help ?? AddOrSay)
        : At(term, point, $"{index.Name} has no {what} on {DayOf(point)}", "start earlier, or give its earlier levels with --start");

    private AbsenceCause At(Term term, Frame point, string reason, string help) =>
        new(reason, help, term.Span, evaluator.IdOf(point, 0), path);

    private double Value(Term term, Frame frame, int row = 0) => evaluator.ValueOf(term, frame, row);

    private bool Lacks(Term term, Frame point) => double.IsNaN(Value(term, point));

    private static string DayOf(Frame point) => point.Days[0].ToString();
}
