namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>Limits far above real use: the largest real file, the debenture registry, has 4 MB and 400,000 cells.</summary>
internal static class RawLimits
{
    public const int FileBytes = 32 << 20;
    public const int Rows = 200_000;
    public const int Cells = 4_000_000;
    public const int Columns = 1000;
    public const int CellLength = 10_000;
    public const int Depth = 32;
    public const int XmlTagLength = 50_000;

    public static IndexDslException TooLarge(string path) => Exceeded("the size of this file", $"{FileBytes >> 20} MB", path);

    public static IndexDslException Exceeded(string what, string limit, string path, int line = 0) =>
        new("F010", $"{what} is over the limit of {limit}", "check that this is the right file", path, line);

    /// <summary>The rows, up to the first that is past a limit.</summary>
    public static IEnumerable<RawRow> Bounded(IEnumerable<RawRow> rows)
    {
        var (count, cells) = (0, 0);
        foreach (var row in rows)
        {
            var (path, line) = row.Origin;
            if (++count > Rows || (cells += row.Cells.Length) > Cells)
                throw Exceeded("the length of this file", $"{Rows} rows and {Cells} cells", path, line);
            if (row.Cells.Length > Columns || Array.Exists(row.Cells, cell => cell.Length > CellLength))
                throw Exceeded("the width of this row", $"{Columns} cells of {CellLength} characters", path, line);
            yield return row;
        }
    }
}
