using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Plan;

/// <summary>For how long a row holds.</summary>
internal enum Holds
{
    /// <summary>The table has no dates.</summary>
    Always,
    OnItsDate,
    UntilNextRow,

    /// <summary>A row is an event: from its date on, rules see it along with every earlier one.</summary>
    AsEvents,
}

/// <summary>A column that a rule file declares.</summary>
/// <param name="Name">The header.</param>
/// <param name="Type">Number, boolean, text, date or an enumeration.</param>
/// <param name="IsOptional">Whether a cell may be empty, and the whole column absent.</param>
/// <param name="IsPercent">Whether the file holds it in %; it is loaded as a fraction.</param>
/// <param name="RefersTo">The table of instruments whose ids it holds; it is loaded as the instrument's row there.</param>
internal sealed record ColumnSchema(
    string Name, DataType Type, bool IsOptional = false, bool IsPercent = false, TableSchema? RefersTo = null)
{
    /// <summary>Whether its percentages are a month's, and so much smaller than a year's.</summary>
    public bool IsMonthly { get; init; }

    /// <summary>In a column of index names, those that the rule files declare; any spelling of one is loaded as the first such.</summary>
    public IReadOnlyList<string>? IndexNames { get; init; }
}

/// <summary>An input table that a rule file declares. Two rows with the same date and key must agree.</summary>
internal sealed class TableSchema(string name, Holds holds, IReadOnlyList<ColumnSchema> columns, IReadOnlyList<int> key)
{
    public const string DateName = "date";

    public string Name { get; } = name;

    public Holds Holds { get; } = holds;

    public IReadOnlyList<ColumnSchema> Columns { get; } = columns;

    /// <summary>The columns that, with the date, identify a row. The instrument's column, if there is one, is first.</summary>
    public IReadOnlyList<int> Key { get; } = key;

    /// <summary>Whether the file may be absent, which then means that it has no rows.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether the table's first and last dates bound a run.</summary>
    public bool IsDaily { get; init; }

    /// <summary>The calendar on whose business days a daily table has rows; null if it may have them on any day.</summary>
    public BusinessCalendar? Calendar { get; init; }

    /// <summary>Whether the declaration names the calendar, as against taking the one in sight.</summary>
    public bool IsCalendarStated { get; init; }

    /// <summary>The calendars of indices that read the table, whose business days count too. The compiler fills it in.</summary>
    public HashSet<BusinessCalendar> OtherCalendars { get; } = [];

    /// <summary>The column <c>date</c>, or -1 in a table whose rows always hold.</summary>
    public int DateColumn => Holds == Holds.Always ? -1 : IndexOf(DateName);

    /// <summary>The table of instruments that the rows are about, if any.</summary>
    public TableSchema? Instruments => Key.Count > 0 ? Columns[Key[0]].RefersTo : null;

    /// <summary>Whether each row is an instrument: no dates, and one text key.</summary>
    public bool ListsInstruments => Holds == Holds.Always && Key is [var id] && Columns[id] is { RefersTo: null, Type.Kind: TypeKind.Text };

    public int IndexOf(string column)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].Name == column)
                return i;
        }

        return -1;
    }
}
