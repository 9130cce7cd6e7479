using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>Markdown for a pull request.</summary>
internal sealed partial class MarkdownPage(TextWriter output) : TextPage
{
    private bool isEmpty = true;

    public override void Heading(string text) => Block($"## {Escape(text)}");

    public override void Paragraph(string text) => Block(Escape(text));

    public override void Item(string title, IReadOnlyList<string> before, IReadOnlyList<string> after,
        IEnumerable<(string Label, string Text)> facts)
    {
        Block($"### {Escape(title)}");

        // Every line starts with its sign, so none can close the fence.
        if (before.Count + after.Count > 0)
            Block(["```diff", .. Marked('-', before), .. Marked('+', after), "```"]);
        Block(facts.Select(fact => $"- **{Escape(fact.Label)}**: {Escape(fact.Text)}"));
    }

    public override void Table(int words, string[] headings, IEnumerable<string[]> rows)
    {
        Block([Row(headings.Select(Escape)), Row(headings.Select((_, i) => i < words ? "---" : "---:")),
            .. rows.Select(row => Row(row.Select(Escape)))]);

        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
    }

    // A backslash does not stop a mention or a bare link, so those are broken with a word joiner.
    private static IEnumerable<string> Marked(char mark, IEnumerable<string> lines) =>
        lines.Select(line => $"{mark} {PlainText.OneLine(line)}");

    private static string Escape(string text) => Live().Replace(Markup().Replace(PlainText.OneLine(text), @"\$0"), "$0&#8288;");

    [GeneratedRegex(@"[\\`*_\[\]<>|~&#$]|^[-+](?= )|(?<=^\d+)[.)](?= )")]
    private static partial Regex Markup();

    [GeneratedRegex(@"@|:(?=//)|www(?=\.)", RegexOptions.IgnoreCase)]
    private static partial Regex Live();

    private void Block(params IEnumerable<string> lines)
    {
        if (!isEmpty)
            output.WriteLine();
        isEmpty = false;
        foreach (var line in lines)
            output.WriteLine(line);
    }
}
