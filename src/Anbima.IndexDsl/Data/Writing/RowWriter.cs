using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Writing;

/// <summary>Writes a table a cell at a time: the header, then each row's cells in its order. Disposing ends the table.</summary>
internal abstract class RowWriter : IDisposable
{
    public abstract void Header(IReadOnlyList<OutputColumn> columns);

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

    /// <summary>The number that CSV would show, for a format that stores numbers as such; null for an empty cell.</summary>
    protected static double? AsShown(double value, int? decimals, char[] room) => double.IsFinite(value)
        ? double.Parse(room.AsSpan(0, NumberFormat.Write(value, decimals, '.', room)), CultureInfo.InvariantCulture)
        : null;
}
