using Anbima.IndexDsl.Core.Calendars;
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
    private Dictionary<Operation, (Term Value, Frame Point)> held = [];
    private int alternatives;

    public AbsenceCause Find(Term term, Frame point) => term switch
    {
        ReferenceTerm reference => Through(reference, point),
        ChoiceTerm => InChoice(term, point),
        FallbackTerm => InFallback(term, point),
        ShiftTerm => InShift(term, point),
        AggregateTerm aggregate => InAggregate(aggregate, point),
        LetTerm let => InLet(let, point),
        VariableTerm when held.TryGetValue(term.Node.Operation, out var origin) => Find(origin.Value, origin.Point),
        SolveTerm solve => InSolve(solve, point),
        CarriedTerm carried => InCarried(carried, point),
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
        var instead = ++alternatives > 3 ? null
            : new CauseFinder(evaluator) { alternatives = alternatives, held = new(held) }.Find(first, point);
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
            ? LooksAhead(date, point, moved.Days[0])
            : Find(value, moved);
    }

    private AbsenceCause InAggregate(AggregateTerm term, Frame point)
    {
        if (Array.Find(term.Ends, end => Lacks(end, point)) is { } lackingEnd)
            return Find(lackingEnd, point);
        var expansion = evaluator.RowsOf(term.Aggregate, point);
        if (expansion.Absences is not null)
        {
            return term.Aggregate.Set is Members members ? OfIndex(term, point, members.Index, "portfolio")
                : term.Ends is [_, var last] ? LooksAhead(last, point, (Day)Value(last, point))
                : At(term, point, "the dates of its cash flows have no value", Guard);
        }

        var rows = expansion.Frame;
        for (var row = 0; row < rows.Count; row++)
        {
            var passes = term.Filter is null ? 1 : Value(term.Filter, rows, row);
            if (double.IsNaN(passes))
                return Find(term.Filter!, rows.Single(row));
            var counts = passes == 1 && (term.Aggregate.Reducer != Reducer.WeightedMean || Value(term.Operands[1], rows, row) != 0);
            if (counts && Array.Find(term.OfEachRow, operand => double.IsNaN(Value(operand, rows, row))) is { } lacking)
                return Find(lacking, rows.Single(row));
        }

        return term.Aggregate.Reducer == Reducer.Percentile && rows.Count > 0 && Value(term.Operands[1], rows) is < 0 or > 1
            ? At(term.Operands[1], point, $"'{term.Operands[1].Text}' is not from 0% to 100%", Guard)
            : At(term, point, $"'{term.Text}' has too few rows of {term.Aggregate.Set} to go on, on {DayOf(point)}", AddOrSay);
    }

    private AbsenceCause InLet(LetTerm let, Frame point)
    {
        held[new Variable(let.Slot)] = (let.Operands[0], point);
        return Find(let.Operands[1], evaluator.Inside(let, point));
    }

    private AbsenceCause InSolve(SolveTerm solve, Frame point)
    {
        var trial = evaluator.Inside(solve, point);
        var isNoRoot = Value(solve, point) is var absence && Absent.IsFault(absence) && !Absent.IsUnknown(absence);
        if (Array.Find(solve.Operands, operand => Lacks(operand, trial) && (!isNoRoot || !operand.Node.IsOpen)) is { } lacking)
            return Find(lacking, trial);
        var known = solve.Operands.Take(2).Where(side => !side.Node.IsOpen)
            .Select(side => $", which is {evaluator.Show(Value(side, trial), side.Type)}").FirstOrDefault();
        var (first, second) = solve.Operands[0].Node.IsOpen ? (solve.Operands[0], solve.Operands[1])
            : (solve.Operands[1], solve.Operands[0]);
        return At(solve, point, $"no {solve.Unknown} was found at which '{first.Text}' equals '{second.Text}'{known}",
            "look at the data and at any bounds; the two sides must cross, and must not jump, as 'round' and 'trunc' make them do");
    }

    // An absence is carried on like a value, so it began on the first of the days that have none.
    private AbsenceCause InCarried(CarriedTerm term, Frame point)
    {
        if (Lacks(term.Operands[0], point))
            return Find(term.Operands[0], point);
        var (calendar, inside) = (((Carried)term.Node.Operation).Calendar.Actual, evaluator.Inside(term.Node, point));
        var (values, start, day) = (inside.Root.Carrying!, calendar.Following((Day)Value(term.Operands[0], point)), inside.Days[0]);
        if (day < start)
            return At(term.Operands[0], point, $"it starts on {start}, and so has no value on {day}", "give it an earlier 'starts on'");
        if (day > start && calendar.Add(start, 1) < values.DataFrom)
        {
            return At(term.Operands[0], point, $"it is carried from {start}, but its data begins on {(Day)values.DataFrom}",
                "add the data from that day on, or start it later, at the value that it had then");
        }

        while (day > start && double.IsNaN(values.On(calendar.Add(day, -1), values.Universe is null ? 0 : point.Instruments[0])))
            day = calendar.Add(day, -1);
        var first = inside.Pick([0], [day]);
        first.Root.IsMoved |= day < inside.Days[0];
        return Find(term.Operands[day == start ? 1 : 2], first);
    }

    private AbsenceCause LooksAhead(Term date, Frame point, Day later) =>
        At(date, point, $"on {DayOf(point)} it asks for the data of {later}",
            "a rule can read market data only up to the day being computed");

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
        Held figure => OfIndex(term, point, figure.Index, "portfolio"),
        OwnValue => At(term, point, $"'{term.Text}' has no value on {DayOf(point)}", "start it earlier, or mend that day"),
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
        : !index.Calendar.Actual.Contains(point.Days[0]) && what == "level"
            ? At(term, point, $"{index.Name} has no level on {DayOf(point)}, which is no business day of its calendar",
                $"for its last level, write latest(level of \"{index.Name}\")")
        : evaluator.Histories.GetValueOrDefault(index)?.Failure is { } failure
            ? At(term, point, $"{index.Name} has no {what} on {DayOf(point)} ({failure.Message})", failure.Help ?? AddOrSay)
        : At(term, point, $"{index.Name} has no {what} on {DayOf(point)}", "start earlier, or give its earlier levels with --start");

    private AbsenceCause At(Term term, Frame point, string reason, string help) =>
        new(reason, help, term.Span, evaluator.IdOf(point, 0), path);

    private double Value(Term term, Frame frame, int row = 0) => evaluator.ValueOf(term, frame, row);

    private bool Lacks(Term term, Frame point) => double.IsNaN(Value(term, point));

    private static string DayOf(Frame point) => point.Days[0].ToString();
}
