namespace Anbima.IndexDsl.Data;

/// <summary>Limits far above real use. Past one, a file is refused before it costs time or memory.</summary>
internal static class TableLimits
{
    public const long Megabyte = 1 << 20;

    public const long TextFileBytes = 8192 * Megabyte;

    /// <summary>A pipe cannot be read twice, so it is held in memory.</summary>
    public const long PipeBytes = 128 * Megabyte;

    public const int LineLength = 1_000_000;

    /// <summary>The fields of one row: as many as a spreadsheet has columns.</summary>
    public const int Fields = 16_384;

    /// <summary>The lines of one file, and the rows of one table.</summary>
    public const int Rows = 200_000_000;

    public const long WorkbookUnpackedBytes = 512 * Megabyte;

    /// <summary>A workbook's parts other than its sheets, such as its texts and styles, are held in memory whole.</summary>
    public const long WorkbookTextBytes = 48 * Megabyte;

    /// <summary>How many times its file's size a workbook or Parquet may unpack to. Real ones come to about ten.</summary>
    public const int Packing = 200;

    public const int WorkbookSheets = 100;

    /// <summary>The rows times the columns of a sheet, empty ones included.</summary>
    public const int SheetCells = 50_000_000;

    public const long ParquetFooterBytes = 64 * Megabyte;

    public const int ParquetNestedColumns = 500;

    /// <summary>A row group's columns are held in memory whole.</summary>
    public const int ParquetGroupRows = 1 << 26;

    public const long ParquetColumnBytes = 512 * Megabyte;

    /// <summary>A few bytes can stand for any number of equal rows. Real tables have less than one row to a byte.</summary>
    public const int ParquetRowsInAByte = 20;

    /// <summary>The header is among this many first rows that are not empty.</summary>
    public const int RowsToHeader = 50;

    public const int ErrorsReported = 20;

    public static IndexDslException Exceeded(string what, string limit, string file, int line = 0) =>
        new("D004", $"{what} is over the limit of {limit}",
            "check that this is the right file; a large table may be split over data folders", file, line);

    public static IndexDslException Exceeded(string what, long bytes, string file) => Exceeded(what, $"{bytes / Megabyte} MB", file);
}
