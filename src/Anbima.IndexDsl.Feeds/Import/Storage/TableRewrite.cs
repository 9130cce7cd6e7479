using System.Buffers;
using System.Globalization;
using System.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>
/// Writes a changed table as clean CSV: the stored rows in their order, with any columns of the user's own, and then the new rows.
/// A file in another form is kept whole beside it, as NAME.original. A workbook that needs no change is left alone.
/// </summary>
internal sealed class TableRewrite(StoredTable stored, string folder)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly List<string> columns = [];
    private readonly HashSet<StoredFile> converted = [];

    private FeedTable Table => stored.Table;

    /// <summary>Stages the files, and gives a note for each that was converted.</summary>
    public List<Diagnostic> Stage(FolderUpdate update)
    {
        var csv = stored.Files.FirstOrDefault(file => file.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
        List<StoredFile> files = [.. stored.Files.Where(file => file == csv || stored.HasChangesIn(file)).OrderBy(file => file != csv)];
        var name = csv is null ? $"{Table.Name}.csv" : Path.GetFileName(csv.Path);
        update.Write(name, stream => Write(stream, files));

        List<Diagnostic> notes = [];
        foreach (var file in files.Where(file => file != csv || converted.Contains(file)))
        {
            var original = Enumerable.Range(1, int.MaxValue).Select(n => $"{Path.GetFileName(file.Path)}.original{(n == 1 ? "" : $"-{n}")}")
                .First(candidate => !Path.Exists(Path.Combine(folder, candidate)));
            update.Write(original, stream => stream.Write(File.ReadAllBytes(file.Path)));
            if (file != csv)
                update.Remove(Path.GetFileName(file.Path));
            notes.Add(new Diagnostic(Severity.Note, "F022", $"its rows are now in {name}, as plain CSV; your file is kept as {original}",
                file: file.Path));
        }

        return notes;
    }

    private void Write(Stream stream, List<StoredFile> files)
    {
        List<FeedRow> fresh = [.. stored.Added, .. stored.Changed];
        columns.AddRange(files.SelectMany(file => file.Sheets().SelectMany(sheet => NamesOf(sheet.Header, sheet.Cursor))).Distinct());
        var needed = Table.Columns.Where((column, i) => (files.Count == 0 && !column.IsExtra) || fresh.Exists(row => !row[i].IsEmpty))
            .Select(column => column.Name);
        columns.AddRange([.. needed.Except(columns)]);
        if (fresh.Exists(row => row.InferredMark.Length > 0) && !columns.Contains(StoredFile.InferredColumn))
            columns.Add(StoredFile.InferredColumn);

        using var output = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        WriteLine(output, [.. columns.Select(name => Guarded(name.TrimEnd('\0')))]);
        files.ForEach(file => Copy(file, output));
        foreach (var row in stored.Added)
            WriteLine(output, Fill(new string?[columns.Count], row));
    }

    private void Copy(StoredFile file, TextWriter output)
    {
        var row = 0;
        foreach (var (sheet, header, cursor) in file.Sheets())
        {
            var names = NamesOf(header, cursor);
            var (places, known) = (names.ConvertAll(columns.IndexOf), names.ConvertAll(file.Schema.IndexOf));
            var isClean = sheet is { Separator: ',', IsEncodingAssumed: false } && header.Line == 1;
            while (cursor.MoveNext())
            {
                if (!file.IsAt(row, sheet, cursor.Line))
                {
                    isClean &= cursor.IsEmptyFrom(0);
                    continue;
                }

                var cells = new string?[columns.Count];
                for (var field = 0; field < places.Count; field++)
                {
                    var text = known[field] < 0 ? cursor[field].ToString() : file.CleanText(row, known[field], cursor[field]);
                    isClean &= cursor[field].SequenceEqual(text);
                    cells[places[field]] = known[field] < 0 || file.Schema.Columns[known[field]].Type == DataType.Text
                        ? Guarded(text) : text;
                }

                if (!stored.HasChanged(file, row++, out var change))
                    WriteLine(output, cells);
                else if (change is not null)
                    WriteLine(output, Fill(cells, change));
            }

            if (!isClean)
                converted.Add(file);
        }

        if (row != file.Count)
            throw new IndexDslException("F031", "this file changed during the import", "import again", file.Path);
    }

    /// <summary>The header's names, ours in our spelling. A repeated name is told from the first by NULs, which are not written.</summary>
    private static List<string> NamesOf(Header header, RowCursor cursor)
    {
        List<string> names = [];
        for (var field = 0; field < header.Width; field++)
        {
            var name = header.ColumnAt(field)?.Name ?? cursor[field].ToString();
            while (names.Contains(name))
                name += '\0';
            names.Add(name);
        }

        return names;
    }

    private string?[] Fill(string?[] cells, FeedRow row)
    {
        var values = row.Cells;
        for (var place = 0; place < cells.Length; place++)
        {
            if (Table.IndexOf(columns[place]) is >= 0 and var i)
                cells[place] = Table.Columns[i].Type == DataType.Text ? Guarded(values[i].Text) : values[i].Text;
            else if (columns[place] == StoredFile.InferredColumn)
                cells[place] = row.InferredMark;
        }

        return cells;
    }

    /// <summary>A negative number in a column of the user's own is no formula, and stays a number.</summary>
    private static string Guarded(string text)
    {
        var safe = double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out _) ? text : FormulaGuard.Add(text);
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }

    private static void WriteLine(TextWriter output, string?[] cells)
    {
        output.Write(string.Join(',', cells));
        output.Write('\n');
    }
}
