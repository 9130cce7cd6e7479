using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>
/// Reads a column of words. Each distinct text is judged once, so a cell costs one look-up and a mistake gives one message.
/// </summary>
internal abstract class NameReader(ColumnSchema column, int field, TableDiagnostics diagnostics) : CellReader(column, field, diagnostics)
{
    private readonly Dictionary<string, Name>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, Name>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private Name last = new("", double.NaN);

    // Whether a file is in order of date or of instrument, a name is mostly followed by the same one as the time before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override double Read(ReadOnlySpan<char> text, RowCursor row)
    {
        if (last.Next is not { } name || !text.SequenceEqual(name.Text))
            last.Next = name = known.TryGetValue(text, out var seen) ? seen : Learn(text.ToString(), row);
        return (last = name).Value;
    }

    /// <summary>The value of a text seen for the first time, or NaN after a report.</summary>
    protected abstract double Judge(string text, RowCursor row);

    // A no-break space, as in text copied from a web page, cannot be told from a space.
    private Name Learn(string text, RowCursor row) => known.Dictionary[text] = new Name(text, Judge(text.Replace('\u00A0', ' '), row));

    private sealed class Name(string text, double value)
    {
        public string Text { get; } = text;

        public double Value { get; } = value;

        public Name? Next { get; set; }
    }
}
