using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>A mistake in YAML itself. If it lies within one value, the rest of the file can be read without that value.</summary>
internal sealed record YamlMistake(SourceSpan Span, string Message, string? Help, string? Replacement = null, SourceSpan? Value = null);

/// <summary>
/// Says in an author's terms why YAML cannot be read. The parser tells only roughly where it gave up, so the lines after the last
/// sound key are looked at one by one.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="text">Its text, without the mistakes that are already reported.</param>
internal sealed partial class YamlAdvice(SourceText source, string text)
{
    private const int LongestLine = 2_000;
    private const string Indentation = "keys of one level begin in the same column, and what belongs to a key is indented under it";

    /// <param name="read">The end of what was read without fault.</param>
    /// <param name="failed">Where the parser gave up.</param>
    public YamlMistake Explain(int read, int failed)
    {
        var first = source.LineOf(read);
        var (columns, valueColumn, isText) = (new List<int>(), int.MaxValue, false);
        for (var number = 1; number <= source.LineCount; number++)
        {
            var line = Line(number);
            line = line with { End = Math.Min(line.End, line.Start + LongestLine) };
            var words = text[line.Start..line.End];
            if (words is "" or ['#', ..] or "---")
                continue;
            var (column, key) = (line.Column, KeyAndValue().Match(words));
            var isUnderAValue = column > valueColumn;
            if (number >= first && !(isUnderAValue && isText) && InLine(line, key, isUnderAValue, columns) is { } mistake)
                return mistake;
            if (isUnderAValue)
                continue;
            columns.RemoveAll(other => other >= column);
            columns.Add(column);
            if (key.Groups["dash"].Length is > 0 and var dash)
                columns.Add(column += dash);
            var value = key.Groups["value"].Value;
            valueColumn = value == "" ? int.MaxValue : column;
            isText = value is ['>' or '|', ..] || (value is ['"' or '\'' or '{' or '[', ..] && !IsWhole(value));
        }

        return new YamlMistake(Line(source.LineOf(failed)), "this line cannot be read as YAML",
            $"look for a bracket or quote left open; {Indentation}");
    }

    private YamlMistake? InLine(SourceSpan line, Match key, bool isUnderAValue, List<int> columns)
    {
        var (start, words) = (line.Start - line.Column + 1, text[line.Start..line.End]);
        if (text.IndexOf('\t', start, line.Start - start) is >= 0 and var tab)
        {
            return new YamlMistake(line with { Start = tab, End = tab + 1 }, "this line is indented with a tab",
                "YAML allows only spaces: replace every tab at the start of a line");
        }

        if (Array.FindIndex(words.ToCharArray(), typed => char.IsControl(typed) && typed != '\t') is >= 0 and var control)
        {
            return new YamlMistake(Part(line, control, 1), $"there is an invisible character here (U+{(int)words[control]:X4})",
                "delete it; a rule file is plain text", "");
        }

        var name = key.Success ? Part(line, key.Groups["key"].Index, key.Groups["key"].Length) : line;
        if (isUnderAValue)
        {
            return key.Success ? new YamlMistake(name, $"'{name.Text}' is indented under a key that already has a value",
                $"line it up with that key, in column {columns[^1]}; a key has either a value or keys under it") : null;
        }

        if (columns.Count > 0 && line.Column < columns[^1] && !columns.Contains(line.Column))
        {
            var near = new[] { columns.FindLast(column => column < line.Column), columns.Find(column => column > line.Column) }
                .Where(column => column > 0);
            return new YamlMistake(name, $"'{name.Text}' does not line up with any key above it",
                $"indent it by {string.Join(" or ", near.Select(c => c - 1))} spaces, not {line.Column - 1}");
        }

        if (key.Success)
            return InValue(Part(line, key.Groups["value"].Index, key.Groups["value"].Length));
        if (words is ['-', ' ', ..] or "-")
            return null;
        if (words.IndexOf(':') is > 0 and var colon)
        {
            return new YamlMistake(Part(line, colon, 1), "a space must follow the colon after a key",
                $"write {words[..colon]}: {words[(colon + 1)..]}", ": ");
        }

        if (words is ['/', '/', ..] or ['-', '-', ' ', ..] or [';', ..])
            return new YamlMistake(line, "this is not how a comment begins", "begin it with #");
        return columns.Count > 0 && line.Column > columns[^1] ? null : new YamlMistake(line, "this line has no key",
            "write it as 'key: value'; if it continues the line above, indent it further than that line's key");
    }

    /// <summary>A line without the white space around it.</summary>
    private SourceSpan Line(int number)
    {
        var (start, end) = (source.StartOfLine(number), number < source.LineCount ? source.StartOfLine(number + 1) : text.Length);
        var line = text.AsSpan(start, end - start).TrimEnd(" \t\r\n");
        return new SourceSpan(source, start + line.Length - line.TrimStart(" \t").Length, start + line.Length);
    }

    private static SourceSpan Part(SourceSpan line, int start, int length) =>
        line with { Start = line.Start + start, End = line.Start + start + length };

    // A comment is left out of the value, unless it holds a quote that may close one.
    [GeneratedRegex("""^(?<dash>- +)?(?<key>(?>"[^"]*"|'[^']*'|[^\s"'{\[].*?(?=:(\s|$)))):(?>\s+|$)(#.*|(?<value>.*?)(\s#[^"']*)?)$""")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex("""\G("(?>[^"\\]|\\.|\\\r?\n)*"|'(?>[^']|'')*')""")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"^[>|][-+1-9]{0,2}(\s+#.*)?$")]
    private static partial Regex BlockHeader();
}
