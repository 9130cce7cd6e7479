using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>
/// A row of a <see cref="FeedTable"/>, and where it came from. An import may hold millions, so the cells share one array of UTF-8.
/// </summary>
internal sealed class FeedRow
{
    /// <summary>Ends each cell. No UTF-8 text has this byte.</summary>
    private const byte End = 0xFF;

    private readonly byte[] text;

    /// <summary>A bit for each inferred cell.</summary>
    private readonly int inferred;

    /// <summary>Makes a row of its first cells; the rest are empty.</summary>
    public FeedRow(FeedTable table, RowOrigin origin, params ReadOnlySpan<FeedCell> cells)
    {
        (Table, Origin, Day) = (table, origin, table.IsDated ? cells[0].Day : Day.MinValue);
        var (length, at) = (table.Columns.Length, 0);
        foreach (var cell in cells)
            length += Encoding.UTF8.GetByteCount(cell.Text);
        text = new byte[length];
        text.AsSpan().Fill(End);
        for (var i = 0; i < cells.Length; i++)
        {
            at += Encoding.UTF8.GetBytes(cells[i].Text, text.AsSpan(at)) + 1;
            inferred |= cells[i].IsInferred && !cells[i].IsEmpty ? 1 << i : 0;
        }
    }

    private FeedRow(FeedRow row, int inferred) =>
        (Table, Origin, Day, text, this.inferred) = (row.Table, row.Origin, row.Day, row.text, inferred);

    public FeedTable Table { get; }

    public RowOrigin Origin { get; }

    /// <summary>The row's date; 0 in a table that has none.</summary>
    public Day Day { get; }

    public FeedCell[] Cells
    {
        get
        {
            var cells = new FeedCell[Table.Columns.Length];
            for (var (i, at) = (0, 0); i < cells.Length; i++)
            {
                var length = text.AsSpan(at).IndexOf(End);
                cells[i] = new FeedCell(Encoding.UTF8.GetString(text, at, length), IsInferredAt(i));
                at += length + 1;
            }

            return cells;
        }
    }

    /// <summary>What tells it from the other rows of its date. Ids are exact; other names may be spelt in several ways.</summary>
    public string Key
    {
        get
        {
            var key = Table.KeepsInferredApart && IsInferred ? "inferred" : "";
            for (var i = Table.IsDated ? 1 : 0; i < Table.KeyLength; i++)
            {
                var part = Table.Columns[i].Name == "id" ? this[i].Text : Spelling.Fold(this[i].Text);
                key = key.Length == 0 ? part : $"{key}\n{part}";
            }

            return key;
        }
    }

    public bool IsInferred => IsInferredAt(0);

    /// <summary>The extra column: <c>true</c> for a row inferred whole, else the names of any inferred cells.</summary>
    public string InferredMark => inferred == 0 ? "" : IsInferred ? "true"
        : string.Join(' ', Table.Columns.Where((_, i) => IsInferredAt(i)).Select(column => column.Name));

    /// <summary>Whether a cell has bytes that no text has.</summary>
    public bool HasControlCharacters => text.AsSpan().ContainsAnyInRange((byte)0, (byte)'\b');

    public FeedCell this[string column] => this[Table.IndexOf(column)];

    public FeedCell this[int column]
    {
        get
        {
            var rest = text.AsSpan();
            for (var skipped = 0; skipped < column; skipped++)
                rest = rest[(rest.IndexOf(End) + 1)..];
            return new FeedCell(Encoding.UTF8.GetString(rest[..rest.IndexOf(End)]), IsInferredAt(column));
        }
    }

    public bool HasCellsOf(FeedRow other) => inferred == other.inferred && text.AsSpan().SequenceEqual(other.text);

    public FeedRow With(string column, FeedCell cell)
    {
        var cells = Cells;
        cells[Table.IndexOf(column)] = cell;
        return new FeedRow(Table, Origin, cells);
    }

    public FeedRow Inferred() => Marked("true");

    /// <summary>The row with the cells that an <see cref="InferredMark"/> names. A spreadsheet may have translated <c>true</c>.</summary>
    public FeedRow Marked(string mark)
    {
        var (all, names, marks) = (Spelling.Fold(mark) is "true" or "verdadeiro" or "sim" or "1", mark.Split(' '), 0);
        for (var (i, at) = (0, 0); i < Table.Columns.Length; i++)
        {
            var length = text.AsSpan(at).IndexOf(End);
            marks |= length > 0 && (all || names.Contains(Table.Columns[i].Name)) ? 1 << i : 0;
            at += length + 1;
        }

        return marks == inferred ? this : new FeedRow(this, marks);
    }

    private bool IsInferredAt(int column) => (inferred & (1 << column)) != 0;
}
