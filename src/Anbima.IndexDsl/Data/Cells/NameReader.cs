using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Cells;

/// <summary>
/// Reads a column of words. Each distinct text is judged once, so a cell costs one look-up and a mistake gives one message.
/// </summary>
internal abstract class NameReader(ColumnSchema column, int field, TableDiagnostics diagnostics) : CellReader(column, field, diagnostics)
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override double Read(ReadOnlySpan<char> text, RowCursor row)
    {
        if (!known.TryGetValue(text, out var code))
            code = Learn(text.ToString(), row);
        return code < 0 ? double.NaN : code;
    }

    /// <summary>The value of a text seen for the first time, or NaN after a report.</summary>
    protected abstract double Judge(string text, RowCursor row);

    // A no-break space, as in text copied from a web page, cannot be told from a space.
    private int Learn(string text, RowCursor row) =>
        known.Dictionary[text] = Judge(text.Replace('\u00A0', ' '), row) is var value and >= 0 ? (int)value : -1;
}
