using Anbima.IndexDsl.Core.Calendars;
using NodaTime;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>A part of a scalar's text. <see cref="YamlScalar.SpanOf"/> finds it in the file.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public Extent To(Extent last) => new(Start, last.End);
}

internal enum Roll
{
    Following,
    Preceding,
}

/// <summary>An expression as it was written.</summary>
internal abstract record Expression(Extent Extent)
{
    /// <summary>The expressions directly inside it, from left to right.</summary>
    public IEnumerable<Expression> Parts() => this switch
    {
        PeriodExpression period => [period.Count],
        Bracketed bracketed => [bracketed.Inner],
        Unary unary => [unary.Operand],
        Binary binary => [binary.Left, binary.Right],
        Membership membership => [membership.Value, .. membership.Items],
        Conditional choice => [choice.Test, choice.Then, choice.Else],
        ColumnAccess access => access.Keys,
        AtDate at => [at.Value, at.Date],
        OfIndex of => [of.Value],
        Call call =>
            call.Arguments.SelectMany(a => new[] { a.Label, a.Value }).Concat([call.Over, call.Where, call.By]).OfType<Expression>(),
        LetIn let => [let.Value, let.Body],
        LastDays last => [last.Period],
        DaysFromTo days => [days.From, days.To],
        MonthlyOnDay monthly => [monthly.Day],
        MonthlyOnBusinessDay { Number: { } number } => [number],
        EveryPeriod every => [every.Period, every.Through],
        _ => [],
    };

    /// <summary>The expression and all inside it, each with its depth from 1, in the order of the text.</summary>
    public IEnumerable<(Expression Part, int Depth)> Walk()
    {
        var waiting = new Stack<(Expression Part, int Depth)>([(this, 1)]);
        while (waiting.TryPop(out var next))
        {
            yield return next;
            foreach (var part in next.Part.Parts().Reverse())
                waiting.Push((part, next.Depth + 1));
        }
    }
}

internal sealed record NumberLiteral(double Value, Extent Extent) : Expression(Extent);

internal sealed record TextLiteral(string Value, Extent Extent) : Expression(Extent);

internal sealed record DateLiteral(Day Day, Extent Extent) : Expression(Extent);

internal sealed record BooleanLiteral(bool Value, Extent Extent) : Expression(Extent);

internal sealed record NoneLiteral(Extent Extent) : Expression(Extent);

internal sealed record Name(string Text, Extent Extent) : Expression(Extent);

/// <summary><c>3 bd</c>. The unit is one of <c>days</c>, <c>bd</c>, <c>months</c> and <c>years</c>, however it was spelt.</summary>
internal sealed record PeriodExpression(Expression Count, string Unit, Extent Extent) : Expression(Extent);

internal sealed record Bracketed(Expression Inner, Extent Extent) : Expression(Extent);

internal sealed record Unary(string Operator, Expression Operand, Extent Extent) : Expression(Extent);

internal sealed record Binary(string Operator, Expression Left, Expression Right) : Expression(Left.Extent.To(Right.Extent));

/// <summary><c>type in ["A", "B"]</c>.</summary>
internal sealed record Membership(Expression Value, bool IsNegated, IReadOnlyList<Expression> Items, Extent Extent) : Expression(Extent);

internal sealed record Conditional(Expression Test, Expression Then, Expression Else, Extent Extent) : Expression(Extent);

/// <summary><c>quotes.price</c>, or with keys <c>rates[curve, term].rate</c>.</summary>
internal sealed record ColumnAccess(Name Table, IReadOnlyList<Expression> Keys, Name Column) : Expression(Table.Extent.To(Column.Extent));

/// <summary><c>stock at date - 3 bd</c>.</summary>
internal sealed record AtDate(Expression Value, Expression Date) : Expression(Value.Extent.To(Date.Extent));

/// <summary><c>level of "An index"</c>.</summary>
internal sealed record OfIndex(Expression Value, TextLiteral Index) : Expression(Value.Extent.To(Index.Extent));

/// <summary>An argument: a value, <c>label -> value</c> or <c>else value</c>.</summary>
internal sealed record Argument(Expression Value, Expression? Label = null, bool IsElse = false);

/// <summary>A call. An aggregate may also say what it runs <c>over</c>, which rows count, and <c>by</c> what they are grouped.</summary>
internal sealed record Call(Name Function, IReadOnlyList<Argument> Arguments, Expression? Over, Expression? Where, Expression? By,
    Extent Extent)
    : Expression(Extent);

/// <summary><c>last 21 bd</c>, after <c>over</c>.</summary>
internal sealed record LastDays(Expression Period, Extent Extent) : Expression(Extent);

/// <summary><c>days from start to date</c>, after <c>over</c>.</summary>
internal sealed record DaysFromTo(Expression From, Expression To, Extent Extent) : Expression(Extent);

/// <summary><c>let mine = size in ...</c>. One that follows a comma is the body of the one before, and begins at its name.</summary>
internal sealed record LetIn(Name Name, Expression Value, Expression Body, Extent Extent) : Expression(Extent)
{
    public bool FollowsAComma => Extent.Start == Name.Extent.Start;
}

/// <summary><c>monthly on first Monday</c> or, without an occurrence, <c>weekly on Friday</c>. The last of a month is the fifth.</summary>
internal sealed record OnWeekday(int? Occurrence, IsoDayOfWeek Weekday, Roll? Roll, Extent Extent) : Expression(Extent);

/// <summary><c>monthly on day 15</c>, which is true on the days that it names.</summary>
internal sealed record MonthlyOnDay(Expression Day, Roll? Roll, Extent Extent) : Expression(Extent);

/// <summary><c>monthly on business day 1</c>; without a number, <c>monthly on last business day</c>.</summary>
internal sealed record MonthlyOnBusinessDay(Expression? Number, Extent Extent) : Expression(Extent);

/// <summary><c>every 6 months through 2060-08-15</c>: that date, and whole periods before and after it.</summary>
internal sealed record EveryPeriod(Expression Period, Expression Through, Roll? Roll, Extent Extent) : Expression(Extent);
