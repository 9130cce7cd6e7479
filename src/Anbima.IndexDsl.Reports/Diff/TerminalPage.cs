using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Diff;

internal sealed class TerminalPage(Terminal terminal) : TextPage
{
    private const int Width = 120;

    private bool isEmpty = true;

    public override void Heading(string text)
    {
        Space();
        Write(text, "1");
    }

    public override void Paragraph(string text)
    {
        Space();
        Wrap("", text);
    }

    public override void Item(string title, IReadOnlyList<string> before, IReadOnlyList<string> after,
        IEnumerable<(string Label, string Text)> facts)
    {
        Heading(title);
        foreach (var line in before)
            Write($"   - {line}", "31");
        foreach (var line in after)
            Write($"   + {line}", "32");
        var labelled = facts.ToList();
        var width = labelled.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        foreach (var (label, text) in labelled)
            Wrap($"   {label.PadRight(width)}  ", text);
    }

    public override void Table(int words, string[] headings, IEnumerable<string[]> rows)
    {
        Space();
        var table = new TextTable().Left(headings[..words]).Right(headings[words..]);
        foreach (var row in rows)
            table.Row(row);
        table.WriteTo(terminal);
    }

    private void Space()
    {
        if (!isEmpty)
            terminal.Out.WriteLine();
        isEmpty = false;
    }

    // Lines break only after a comma, so that no name is split.
    private void Wrap(string lead, string text)
    {
        var parts = text.Split(", ");
        var line = lead + parts[0];
        foreach (var part in parts[1..])
        {
            if (line.Length + part.Length + 3 > Width)
                Write(line + ",");
            line = line.Length + part.Length + 3 > Width ? new string(' ', lead.Length) + part : $"{line}, {part}";
        }

        Write(line);
    }

    private void Write(string line, string? style = null) => terminal.Out.WriteLine(
        terminal.HasColour && style is not null ? $"\e[{style}m{PlainText.OneLine(line)}\e[0m" : PlainText.OneLine(line));
}
