using System.Text;
using Anbima.IndexDsl.Data;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>The rows of a page's tables. Pages nest tables for layout, so tags are read in order and no tree is built.</summary>
internal static class HtmlRows
{
    public static IEnumerable<RawRow> Of(string path, string text)
    {
        using var source = new TextSource(text);
        List<string> cells = [];
        var (cell, line, openTables) = ((StringBuilder?)null, 1, 0);
        foreach (var token in source.Tokenize(options: null))
        {
            if (token.Type == HtmlTokenType.Character)
                cell?.Append(token.Data);
            if (token is not HtmlTagToken { Name: "td" or "th" or "tr" or "table" } tag)
                continue;

            var opens = tag.Type == HtmlTokenType.StartTag;
            if (cell is not null && cells.Count <= RawLimits.Columns)
                cells.Add(cell.ToString().Trim());
            cell = opens && tag.Name is ("td" or "th") ? new StringBuilder() : null;
            if (tag.Name is "tr" or "table")
            {
                if (cells.Count > 0)
                    yield return new RawRow(new RowOrigin(path, line), [.. cells]);
                cells.Clear();
                line = tag.Position.Line;
                openTables += tag.Name == "tr" ? 0 : opens ? 1 : -1;
            }
        }

        if (openTables > 0 && !text.Contains("</html", StringComparison.OrdinalIgnoreCase))
            throw new IndexDslException("F014", "this page stops inside a table: it was cut off", "download it again", path, line);
    }
}
