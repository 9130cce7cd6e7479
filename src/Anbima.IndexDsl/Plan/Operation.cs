using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Plan;

/// <summary>What a <see cref="Node"/> does with its arguments.</summary>
internal abstract record Operation;

/// <summary>Held as bits, so that the kinds of absence stay apart.</summary>
internal sealed record Constant(long Bits) : Operation
{
    public double Value => BitConverter.Int64BitsToDouble(Bits);
}

internal sealed record TextConstant(string Text) : Operation;

/// <summary>Stands for an expression with a reported mistake, or for what a template leaves to its indices. Never evaluated.</summary>
internal sealed record Unknown : Operation;

internal sealed record Today : Operation;

/// <summary>With a calendar, the last argument is the day as of which the calendar is known.</summary>
internal sealed record Apply(Function Function, BusinessCalendar? Calendar = null) : Operation;

/// <summary>Arguments: the test, the value if true, the value if false.</summary>
internal sealed record Choose : Operation;

internal sealed record Otherwise : Operation;

/// <summary>
/// <c>or</c> when <paramref name="Decisive"/> is true, else <c>and</c>. One decisive side settles it, even if the other is absent.
/// </summary>
internal sealed record Logic(bool Decisive) : Operation;

/// <summary>A column of the table that lists the instruments.</summary>
internal sealed record InstrumentField(TableSchema Table, int Column) : Operation;

/// <summary>
/// The number of the row that holds for the day, the instrument, and the keys given as arguments.
/// With <paramref name="LatestOf"/>, the last row up to the day that has a value in that column.
/// </summary>
internal sealed record FindRow(TableSchema Table, int? LatestOf = null) : Operation;

/// <summary>A column of the row whose number is the argument.</summary>
internal sealed record CellOfRow(TableSchema Table, int Column) : Operation;

/// <summary>A column of the row that an aggregate is at. Cash flows have one column, their date.</summary>
internal sealed record RowField(RowSet Rows, int Column) : Operation;

/// <summary>Arguments: a value, and the date at which it is taken.</summary>
internal sealed record Shifted : Operation;

internal sealed record LevelOf(IndexPlan Index) : Operation;

internal enum HeldFigure
{
    Holding,
    Quantity,

    /// <summary>Whether the instrument is in the portfolio that made the day's level.</summary>
    Member,
}

internal sealed record Held(IndexPlan Index, HeldFigure Figure) : Operation;

/// <summary>The closest business day after the day, or before it, on which the argument is true.</summary>
internal sealed record ScheduleDate(bool IsNext, BusinessCalendar Calendar) : Operation;

/// <summary>
/// The value that an enclosing <see cref="Let"/> or <see cref="Solve"/> holds in a slot. It is the same in every row of an aggregate
/// and at every date, so its grain is constant.
/// </summary>
internal sealed record Variable(int Slot) : Operation;

/// <summary>Arguments: a value, and the aggregate or shift inside which it is held fixed.</summary>
internal sealed record Let(int Slot) : Operation;

/// <summary>The value of a variable at which two sides are equal. Arguments: the sides, and its least and greatest value.</summary>
internal sealed record Solve(int Slot) : Operation;

/// <summary>A value that goes on from day to day. Arguments: its first date, its value then, and its value on each later day.</summary>
internal sealed record Carried(BusinessCalendar Calendar) : Operation;

/// <summary>The nearest enclosing <see cref="Carried"/> value, which can be read only at earlier dates.</summary>
internal sealed record OwnValue(TableSchema? Universe) : Operation;

/// <summary>Reduces the rows of a set that pass a filter. Its arguments are the nodes named here.</summary>
internal sealed record Aggregate(Reducer Reducer, RowSet Set) : Operation
{
    public Node? Value { get; init; }

    /// <summary>The weight of a mean, or the fraction of a percentile.</summary>
    public Node? Weight { get; init; }

    public Node? Filter { get; init; }

    /// <summary>Splits instruments into groups; each instrument then gets its own group's result.</summary>
    public Node? Key { get; init; }

    /// <summary>Only rows dated after this count. It is an end of a window, or a part of the filter that a search can answer.</summary>
    public Node? After { get; init; }

    /// <summary>Only rows dated up to this count.</summary>
    public Node? Until { get; init; }

    /// <summary>The nodes that are computed for each row of the set. The rest are computed where the aggregate stands.</summary>
    public IEnumerable<Node> OfEachRow => new[] { Value, Weight, Filter, Key }.OfType<Node>();
}
