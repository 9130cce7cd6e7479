using System.Text;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports;

/// <summary>A compact table for people. It is only padded text: a layout library would take longer to start than a run does.</summary>
internal sealed class TextTable
{
    private const string Gap = "  ";

    private readonly List<(string Heading, bool IsRight)> columns = [];
    private readonly List<string[]> rows = [];

    public TextTable Left(params IEnumerable<string> headings) => Add(headings, isRight: false);

    public TextTable Right(params IEnumerable<string> headings) => Add(headings, isRight: true);

    public void Row(params IEnumerable<string?> cells) => rows.Add([.. cells.Select(cell => PlainText.OneLine(cell ?? ""))]);

    public void WriteTo(Terminal terminal)
    {
        string[] headings = [.. columns.Select(column => column.Heading)];
        var widths = new int[columns.Count];
        foreach (var row in rows.Prepend(headings))
        {
            for (var i = 0; i < row.Length; i++)
                widths[i] = Math.Max(widths[i], row[i].Length);
        }

        terminal.Out.WriteLine(terminal.HasColour ? $"\e[1m{Line(headings, widths)}\e[0m" : Line(headings, widths));
        foreach (var row in rows)
            terminal.Out.WriteLine(Line(row, widths));
    }

    private string Line(string[] cells, int[] widths)
    {
        var line = new StringBuilder();
        for (var i = 0; i < cells.Length; i++)
            line.Append(columns[i].IsRight ? cells[i].PadLeft(widths[i]) : cells[i].PadRight(widths[i])).Append(Gap);
        return line.ToString().TrimEnd();
    }

    private TextTable Add(IEnumerable<string> headings, bool isRight)
    {
        foreach (var heading in headings)
            columns.Add((heading, isRight));
        return this;
    }
}
