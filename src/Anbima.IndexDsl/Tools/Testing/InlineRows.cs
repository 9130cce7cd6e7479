using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>A table's rows inside a test file. Each keeps its line there, and a date written <c>first..last</c> repeats its row.</summary>
internal static class InlineRows
{
    private const string Through = "..";
    private const int MostRows = 200_000;

    public static MarketData Add(MarketData data, YamlEntry table, BusinessDays calendar, DiagnosticBag diagnostics)
    {
        var block = (YamlScalar)table.Value;
        if (block.Style != ScalarStyle.Literal)
        {
            diagnostics.Error(CaseCode.BadCase, table.Key.Span, $"without a '|', YAML joins the rows of '{table.Name}' into one line",
                $"write '{table.Name}: |', and under it the header and the rows, indented");
            return data;
        }

        var (path, rows, dateField) = (block.Span.Source.Path, new List<(int Line, string[] Cells)>(), -1);
        using var cursor = new TextSource(path, block.Text).Sheets(table.Name, ReadOptions.Default).First().Open();
        while (cursor.MoveNext())
        {
            var (line, cells) = (block.Span.Line + cursor.Line, new string[cursor.Count]);
            for (var field = 0; field < cells.Length; field++)
                cells[field] = cursor[field].ToString();
            if (cursor.IsEmptyFrom(0))
                continue;
            if (rows.Count == 0)
                dateField = Array.FindIndex(cells, name => Spelling.Fold(name) == TableSchema.DateName);

            if (cursor.BadQuote > 0)
                Refuse(line, "a quote in this row is out of place", "put quotes around a whole field, and double any inside it");
            else if (cells.ElementAtOrDefault(dateField)?.Split(Through, StringSplitOptions.TrimEntries) is not [var first, var last])
                rows.Add((line, cells));
            else if (DaysOf(first, last, calendar) is not { Length: > 0 } days)
                Refuse(line, $"'{cells[dateField]}' is not a range that holds a business day", "write it as 2024-04-01..2024-04-30");
            else if (rows.Count + days.Length > MostRows)
                Refuse(line, $"with its ranges written out, '{table.Name}' is over the limit of {MostRows} rows", "use 'data:'");
            else
                rows.AddRange(days.Select(day => (line, (string[])[.. cells[..dateField], day.ToString(), .. cells[(dateField + 1)..]])));
        }

        // The header goes in as a row, so that it too has its line.
        return data.WithRows(table.Name, path, [], rows);

        void Refuse(int line, string message, string help) =>
            diagnostics.Add(new Diagnostic(Severity.Error, CaseCode.BadCase, message, help, path, line, 1));
    }

    private static Day[] DaysOf(string first, string last, BusinessDays calendar) =>
        Day.TryParse(first, out var from) && Day.TryParse(last, out var to) && from <= to && Day.InRange(from) && Day.InRange(to)
            ? [.. calendar.Range(from, to)]
            : [];
}
