namespace Anbima.IndexDsl.Data.Sources;

/// <summary>Rows in memory, the header first.</summary>
internal sealed class RowsSource(string path, IReadOnlyList<(int Line, Cell[] Cells)> rows) : TableSource(path)
{
    // They follow the rules of the clean format, which is comma-separated: every row has every field, and the point is decimal.
    public override IEnumerable<Sheet> Sheets(string table, ReadOptions options) =>
        [new Sheet(Path, () => new TypedCursor(rows), ',', rows.Count - 1)];
}
