using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

// Periods, schedules, and values at other dates.
internal sealed partial class ExpressionBinder
{
    private Term BindPeriod(PeriodExpression period, SourceSpan span)
    {
        var count = Bind(period.Count, DataType.Number, $"'{period.Unit}'");
        if (period.Unit == "years")
            count = Apply(Operators.Multiply, count.Span, count, Literal(12, DataType.Number, count.Span));
        var type = period.Unit switch { "days" => DataType.Days, "bd" => DataType.BusinessDays, _ => DataType.Months };
        var term = Apply(Operators.Whole, type, span, count);
        return count.Node.Value is not null && term.Node.Value is null
            ? Fail(Code.BadValue, span,
                $"a period must be a whole number of {(period.Unit == "years" ? "months" : period.Unit)}, and of no more than centuries")
            : term;
    }

    private Term Later(Term date, Term period, SourceSpan span) => Apply(
        period.Type.Kind switch
        {
            TypeKind.Days => Operators.AddDays,
            TypeKind.Months => Operators.AddMonths,
            _ => Operators.AddBusinessDays,
        }, span, date, period);

    private Term Previous(Term value, SourceSpan span) =>
        Shift(value, Later(new Term(Nodes.Today, span), Literal(-1, DataType.BusinessDays, span), span), span);

    /// <summary>An index's level on the last business day of its own calendar.</summary>
    private Term LatestLevel(Call call, SourceSpan span)
    {
        var level = call.Arguments is [var only] ? Bind(only.Value) : null;
        if (level is not { Node.Operation: LevelOf { Index.Calendar: var calendar } })
        {
            return level is { IsError: true } ? Silent(span) : Fail(Code.WrongArguments, span,
                "latest() takes one column of a table, or an index's level", "write it as latest(table.column), or latest(level of \"X\")");
        }

        return Shift(level, new Term(Nodes.Apply(RowFunctions.Preceding, DataType.Date, calendar, Nodes.Today), span), span);
    }

    private Term Shift(Term value, Term date, SourceSpan span)
    {
        if (!Fit(value, date))
            return Silent(span);
        if (date.Node == Nodes.Today && date.Span.Text == "date" && date.Span.End == span.End)
        {
            return Fail(Code.BadExpression, span, "'at date' changes nothing",
                "give the shift a unit, as in 'at date - 3 bd', or put the date in brackets, as in 'at (date - lag)'");
        }

        if ((value.Node.ReadsData || value.Node.ReadsState) && IsAhead(date.Node))
        {
            return Fail(Code.LooksAhead, date.Span, $"'{value.Text}' is not known yet on this later date",
                "a rule can read market data only up to the day being computed");
        }

        var node = Nodes.Shifted(value.Node, date.Node);
        if (node.Operation is Shifted && !SourceSet.IsBundled(span.Source.Path))
            CheckOtherDates(node, span);
        return new ShiftTerm(node, span, value, date);
    }

    private void CheckOtherDates(Node shift, SourceSpan span)
    {
        var before = Model.Lookback.Steps;
        if (Model.Lookback.OtherDates(shift) > RuleLimits.OtherDates)
        {
            throw SemanticModel.OverLimit(span,
                $"with its definitions written out, this reads more other dates than the limit of {RuleLimits.OtherDates}");
        }

        Model.Spend((Model.Lookback.Steps - before) / 4, span);
    }

    private bool IsAhead(Node date) => date switch
    {
        { Operation: ScheduleDate { IsNext: true } } => true,
        { Operation: Apply { Function: var f }, Arguments: [var from, { Type.IsPeriod: true, Value: > 0 }, ..] }
            when f.Result == DataType.Date =>
            from == Nodes.Today || IsAhead(from),
        _ => false,
    };

    private Term BindSchedule(Expression schedule, SourceSpan span)
    {
        switch (schedule)
        {
            case MonthlyOnDay monthly:
                return Apply(ScheduleFunctions.MonthlyOnDay, span, DayOfMonth(monthly.Day), Backwards(monthly.Roll));
            case MonthlyOnBusinessDay monthly:
                return Apply(ScheduleFunctions.MonthlyOnBusinessDay, span,
                    monthly.Number is null ? Literal(31, DataType.Number, span) : DayOfMonth(monthly.Number));
            case OnWeekday weekly:
                return Apply(ScheduleFunctions.OnWeekday, span, Literal(weekly.Occurrence ?? 0, DataType.Number, span),
                    Literal((int)weekly.Weekday, DataType.Number, span), Backwards(weekly.Roll));
            case EveryPeriod every:
                var period = Bind(every.Period);
                if (period.Type == DataType.BusinessDays || period.Node.Value < 1)
                    return Fail(Code.BadValue, period.Span, "'every' needs a period of one or more days, months or years");
                var function = period.Type == DataType.Days ? ScheduleFunctions.EveryDays : ScheduleFunctions.EveryMonths;
                return Apply(function, span, period, Bind(every.Through, DataType.Date, "'through'"), Backwards(every.Roll));
            default:
                throw new System.Diagnostics.UnreachableException();
        }

        Term Backwards(Roll? roll) => new(Nodes.Boolean(roll == Roll.Preceding), span);
    }

    private Term DayOfMonth(Expression day)
    {
        var term = Bind(day, DataType.Number, "'day'");
        return term.Node.Value is { } value && (value is < 1 or > 31 || value % 1 != 0)
            ? Fail(Code.BadValue, term.Span, "a day of the month is a whole number from 1 to 31")
            : term;
    }

    private Term Literal(double value, DataType type, SourceSpan span) => new(Nodes.Constant(value, type), span);
}
