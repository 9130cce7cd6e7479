using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Plan;

/// <summary>What an aggregate runs over.</summary>
internal abstract record RowSet;

/// <summary>The rows of a table that hold on the day; if the table is about instruments, those of the instrument.</summary>
internal sealed record TableRows(TableSchema Table) : RowSet
{
    public override string ToString() => Table.Name;
}

/// <summary>An instrument's cash flows: on <paramref name="Last"/>, and whole periods before it.</summary>
internal sealed record CashFlows(string Name, TableSchema Universe, Node Last, Node Every, Node After, Node EndOfMonth) : RowSet
{
    public override int GetHashCode() => Last.Id;

    public override string ToString() => Name;
}

/// <summary>The members of an index's portfolio.</summary>
internal sealed record Members(IndexPlan Index) : RowSet
{
    public override string ToString() => $"the members of {Index.Name}";
}

internal sealed record AllInstruments(TableSchema Universe) : RowSet
{
    public override string ToString() => Universe.Name;
}

/// <summary>A window of business days, on the calendar as it is known on the day being computed.</summary>
internal abstract record DaySet(BusinessCalendar Calendar) : RowSet;

/// <summary>The day, and the business days before it, <paramref name="Count"/> in all.</summary>
internal sealed record PastDays(int Count, BusinessCalendar Calendar) : DaySet(Calendar)
{
    public override string ToString() => $"the last {Count} business days";
}

/// <summary>The business days within <see cref="Aggregate.After"/> and <see cref="Aggregate.Until"/>.</summary>
internal sealed record DaysBetween(BusinessCalendar Calendar) : DaySet(Calendar)
{
    public override string ToString() => "the business days between two dates";
}
