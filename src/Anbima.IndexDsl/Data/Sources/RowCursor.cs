namespace Anbima.IndexDsl.Data.Sources;

/// <summary>
/// What a cell holds. All but text come from a workbook, Parquet or a program, and no convention of writing applies to them.
/// </summary>
internal enum CellKind
{
    Text,
    Number,

    /// <summary>A number shown as a percentage; its text is the number shown, without the sign.</summary>
    Percent,

    /// <summary>A formula without a value, or a value that cannot be read; its text says why.</summary>
    Error,
}

/// <summary>Reads rows one at a time. A cell's text is trimmed, and lasts until the next cell is asked for.</summary>
internal abstract class RowCursor : IDisposable
{
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>The field, from 1, whose quotes do not pair up; 0 in a sound row.</summary>
    public int BadQuote { get; protected set; }

    /// <summary>What to do about a cell of the kind <see cref="CellKind.Error"/>.</summary>
    public virtual string ErrorHelp => "mend or recalculate it in a spreadsheet program, and save; or write the value in its place";

    /// <summary>Each cell's kind; null when all are text.</summary>
    protected CellKind[]? Kinds { get; set; }

    /// <summary>A cell as text: empty past the row's end, and in the clean format when it was not stored as text.</summary>
    public abstract ReadOnlySpan<char> this[int field] { get; }

    public CellKind KindOf(int field) => Kinds is { } kinds && field < Count ? kinds[field] : CellKind.Text;

    public abstract bool MoveNext();

    public bool IsEmptyFrom(int field)
    {
        while (field < Count && this[field].IsEmpty)
            field++;
        return field >= Count;
    }

    public abstract void Dispose();
}
