using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Writes a table a cell at a time: the header, then each row's cells in its order. Disposing ends the table.</summary>
internal abstract class RowWriter : IDisposable
{
    public abstract void Header(IReadOnlyList<string> columns);

    /// <summary>Writes text, which stays text in a spreadsheet; null is an empty cell.</summary>
    public abstract void Text(string? text);

    public abstract void Date(Day day);

    public void DateOrEmpty(Day? day)
    {
        if (day is { } known)
            Date(known);
        else
            Text(null);
    }

    /// <summary>Writes a number with exactly so many decimals, or else with up to 15 significant digits; NaN is an empty cell.</summary>
    public abstract void Number(double value, int? decimals);

    public abstract void EndRow();

    public abstract void Dispose();
}
