using System.Globalization;
using System.Text;
using Anbima.IndexDsl.Core.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Anbima.IndexDsl.Data.Sources;

/// <summary>The sheets of an XLSX or XLS workbook.</summary>
internal sealed class WorkbookSheets(string path, Func<Stream> open, bool isZipped)
{
    // The reader asks for Windows-1252 by number, whatever the workbook.
    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The visible sheets that have the table's name, numbered or not; failing those, every visible sheet.</summary>
    public IEnumerable<Sheet> For(string table)
    {
        var visible = Guarded(VisibleSheets);
        var named = visible.FindAll(sheet => Spelling.Fold(sheet.Name.TrimEnd("0123456789".ToCharArray())) == Spelling.Fold(table));
        if (named.Count == 0)
            return visible.Select(SheetOf);
        List<(string, Sheet)> skipped = [.. visible.Except(named).Select(sheet => (sheet.Name, SheetOf(sheet)))];
        return named.Select(sheet => SheetOf(sheet) with { Skipped = skipped });

        Sheet SheetOf((int Place, string Name) sheet) =>
            new(visible.Count == 1 ? path : $"{path}[{sheet.Name}]", () => new TypedCursor(Rows(sheet.Place)));
    }

    private static bool ReadRow(IExcelDataReader reader, Cell[] cells)
    {
        if (!reader.Read())
            return false;
        for (var field = 0; field < cells.Length; field++)
            cells[field] = CellOf(reader, field);
        return true;
    }

    private static Cell CellOf(IExcelDataReader reader, int field)
    {
        var value = reader.GetValue(field);
        if (value is double number && reader.GetNumberFormatString(field) is { Length: > 0 } format)
        {
            if (ShowsPercent(format) && Math.Abs(number) < 1e15)
                return new Cell(((decimal)number * 100).ToString(CultureInfo.InvariantCulture), CellKind.Percent);

            // A code such as 001, typed as a number, has its zeros in the format.
            if (!format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number))
                return new Cell(number.ToString(format, CultureInfo.InvariantCulture), CellKind.Number);
        }

        return Cell.Of(value) ?? new Cell(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
    }

    /// <summary>Whether a format multiplies by 100, which a % that is quoted or escaped does not.</summary>
    private static bool ShowsPercent(string format)
    {
        var isQuoted = false;
        for (var i = 0; i < format.Length; i += !isQuoted && format[i] is '\\' or '_' or '*' ? 2 : 1)
        {
            isQuoted ^= format[i] == '"';
            if (format[i] == '%' && !isQuoted)
                return true;
        }

        return false;
    }

    private List<(int Place, string Name)> VisibleSheets()
    {
        using var stream = open();
        if (isZipped)
            WorkbookArchive.CheckSize(stream, path);
        else if (stream.Length > TableLimits.WorkbookUnpackedBytes)
            throw TableLimits.Exceeded("the size of this workbook", TableLimits.WorkbookUnpackedBytes, path);

        stream.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(stream);
        if (reader.ResultsCount > TableLimits.WorkbookSheets)
            throw TableLimits.Exceeded("the number of sheets", $"{TableLimits.WorkbookSheets}", path);
        List<(int, string)> sheets = [];
        for (var place = 0; place < reader.ResultsCount; place++, reader.NextResult())
        {
            if (reader.VisibleState is not ("hidden" or "veryhidden"))
                sheets.Add((place, reader.Name ?? ""));
        }

        return sheets;
    }

    private IEnumerable<(int Line, Cell[] Cells)> Rows(int place)
    {
        using var stream = open();
        using var reader = Guarded(() => ExcelReaderFactory.CreateReader(stream));
        for (var skipped = 0; skipped < place; skipped++)
            Guarded(reader.NextResult);

        // One formatted cell far away stretches the used range, so a large one is measured again by the cells that hold something.
        var (lines, fields) = isZipped && (long)reader.RowCount * reader.FieldCount > TableLimits.SheetCells / 10
            ? Guarded(() => SheetPart.FilledRange(open, reader.Name))
            : (reader.RowCount, reader.FieldCount);
        if ((long)lines * Math.Max(fields, reader.FieldCount / 20 + 1) > TableLimits.SheetCells || reader.FieldCount > TableLimits.Fields)
            throw TableLimits.Exceeded("the used range of a sheet", $"{TableLimits.SheetCells} cells", path);

        using var broken = (isZipped ? BrokenFormulas.In(open, reader.Name) : []).GetEnumerator();
        var hasBroken = Guarded(broken.MoveNext);
        var cells = new Cell[Math.Min(fields, reader.FieldCount)];
        for (var line = 1; line <= lines && Guarded(() => ReadRow(reader, cells)); line++)
        {
            for (; hasBroken && broken.Current.Line <= line; hasBroken = Guarded(broken.MoveNext))
            {
                if (broken.Current.Line == line && (uint)broken.Current.Field < cells.Length)
                    cells[broken.Current.Field] = new Cell(broken.Current.Fault, CellKind.Error);
            }

            yield return (line, cells[..(Array.FindLastIndex(cells, cell => cell.Text.Length > 0) + 1)]);
        }
    }

    /// <summary>The library meets a damaged file with an exception of any type.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new IndexDslException("D002", "this workbook has a password", "save a copy without one", path);
        }
        catch (Exception e) when (e is not IndexDslException)
        {
            throw new IndexDslException("D002", "this file is damaged, or is not an XLSX or XLS workbook", "save it as XLSX or CSV", path);
        }
    }
}
