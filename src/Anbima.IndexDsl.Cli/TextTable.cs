using Anbima.IndexDsl.Output;
using Spectre.Console;

namespace Anbima.IndexDsl.Cli;

/// <summary>A compact table for people. Cells are always text, never markup.</summary>
internal sealed class TextTable
{
    private const int Unbounded = 400;

    private readonly Table table = new Table().Border(TableBorder.None);

    public TextTable Left(params IEnumerable<string> headings) => Add(headings, Justify.Left);

    public TextTable Right(params IEnumerable<string> headings) => Add(headings, Justify.Right);

    public void Row(params IEnumerable<string?> cells) => table.AddRow(cells.Select(cell => new Text(PlainText.OneLine(cell ?? ""))));

    public void WriteTo(Terminal terminal)
    {
        var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = terminal.OutIsScreen && Environment.GetEnvironmentVariable("NO_COLOR") is null ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = ColorSystemSupport.Standard,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Unbounded;
        console.Write(table);
        foreach (var line in text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries))
            terminal.Out.WriteLine(line.TrimEnd());
    }

    private TextTable Add(IEnumerable<string> headings, Justify alignment)
    {
        foreach (var heading in headings)
        {
            var title = new Text(heading, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(title) { Alignment = alignment, NoWrap = true, Padding = new Padding(0, 0, 2, 0) });
        }

        return this;
    }
}
