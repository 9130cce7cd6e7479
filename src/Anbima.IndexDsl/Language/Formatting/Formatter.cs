using System.Text;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Formatting;

/// <summary>
/// Gives each expression of a file its one layout, and drops the spaces that end lines. Keys, text, comments, blank lines and
/// line ends stay as the author wrote them.
/// </summary>
internal sealed class Formatter
{
    private const int Columns = 120;

    /// <summary>An expression of this length is folded even where it would fit beside its key.</summary>
    private const int TooLongForOneLine = 100;

    private readonly string text;
    private readonly string lineEnd;
    private readonly HashSet<YamlNode> seen = [];

    // A scalar that stays as it is has an edit too, which keeps its spaces from being trimmed.
    private readonly List<(int Start, int End, string Text)> edits = [];

    private Formatter(string text)
    {
        this.text = text;
        lineEnd = text.AsSpan(EndOfLine(0)) switch { ['\r', '\n', ..] => "\r\n", ['\r', ..] => "\r", _ => "\n" };
    }

    /// <summary>The file's text, formatted.</summary>
    /// <exception cref="IndexDslException">The file has a mistake in its YAML, its keys or the syntax of an expression.</exception>
    public static string Format(SourceText source, Shape shape)
    {
        var diagnostics = new DiagnosticBag();
        if (Read(source, shape, diagnostics) is not { } root)
            throw new IndexDslException([.. diagnostics.InOrder().Where(diagnostic => diagnostic.Severity == Severity.Error)]);
        var formatter = new Formatter(source.Text);
        formatter.Visit(root, null, isInline: false);
        var formatted = formatter.Write();
        if (formatted == source.Text
            || (Read(new SourceText(source.Path, formatted), shape, new DiagnosticBag()) is { } again && Same(root, again)))
            return formatted;
        throw new IndexDslException(Code.CannotFormat, "the file is left as it is, as the usual layout would change what it says",
            "end it with a line break, and write its expressions without anchors (&name)", source.Path, 1);
    }

    private static YamlNode? Read(SourceText source, Shape shape, DiagnosticBag diagnostics)
    {
        var root = YamlReader.Read(source, diagnostics);
        if (root is not null)
            new ShapeChecker(diagnostics).Check(root, shape, "the file", root.Span with { End = root.Span.Start });
        return diagnostics.HasErrors ? null : root;
    }

    private static bool Same(YamlNode before, YamlNode after) => (before, after) switch
    {
        (YamlScalar { Expression: { } x } a, YamlScalar { Expression: { } y } b) =>
            new ExpressionLayout(a.Text, x).OneLine == new ExpressionLayout(b.Text, y).OneLine,
        (YamlScalar a, YamlScalar b) => a.Text == b.Text,
        (YamlSequence a, YamlSequence b) => a.Items.Count == b.Items.Count && a.Items.Zip(b.Items, Same).All(same => same),
        (YamlMapping a, YamlMapping b) => a.Entries.Count == b.Entries.Count
            && a.Entries.Zip(b.Entries, (x, y) => Same(x.Key, y.Key) && Same(x.Value, y.Value)).All(same => same),
        _ => false,
    };

    private void Visit(YamlNode node, YamlScalar? key, bool isInline)
    {
        if (!seen.Add(node))
            return;
        if (node is YamlScalar scalar)
            edits.Add(IsLaidOut(scalar) ? LayOut(scalar, key, isInline) : (scalar.Span.Start, scalar.Span.End, scalar.Span.Text));
        foreach (var item in (node as YamlSequence)?.Items ?? [])
            Visit(item, null, isInline || ((YamlSequence)node).IsInline);
        foreach (var entry in (node as YamlMapping)?.Entries ?? [])
            Visit(entry.Value, entry.Key, isInline || ((YamlMapping)node).IsInline);
    }

    // What may be a value or a text, such as AA-1 or "Some name", keeps its spelling and its quotes.
    private static bool IsLaidOut(YamlScalar scalar) =>
        scalar is { Expression: { } expression, IsText: false }
        && !expression.Walk().Any(part => part.Part is TextLiteral quoted && quoted.Value.Any(char.IsControl))
        && !(expression is Name && scalar.Style == ScalarStyle.DoubleQuoted)
        && !((scalar.MayBeBareValue || scalar.Text.Any(char.IsUpper))
        && scalar.Text.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '+')
            && expression is Binary);

    private (int Start, int End, string Text) LayOut(YamlScalar scalar, YamlScalar? key, bool isInline)
    {
        var layout = new ExpressionLayout(scalar.Text, scalar.Expression!);
        var (start, end) = (scalar.Span.Start, scalar.Span.Start + scalar.Span.Text.TrimEnd().Length);
        var isBlock = scalar.Style is ScalarStyle.Folded or ScalarStyle.Literal;
        var rest = isBlock ? text[start..EndOfLine(start)].TrimStart('>', '|', '+', '-', '1', '2', '3', '4', '5', '6', '7', '8', '9')
            : isInline ? "" : text[end..EndOfLine(end)];
        var comment = string.IsNullOrWhiteSpace(rest) ? "" : rest.TrimEnd();
        var line = YamlQuoting.Write(layout.OneLine, isInline);
        end = isInline ? end : EndOfLine(end);
        if (key is null || key.Span.End > start || text.AsSpan(key.Span.End, start - key.Span.End).Trim() is not ":")
            return (start, end, line + comment);

        var indent = key.Span.Column - 1;
        var isLong = indent + key.Span.Text.Length + 2 + line.Length > Columns || layout.OneLine.Length >= TooLongForOneLine;
        if (isInline || !(isLong || scalar.Expression is Conditional { Else: Conditional }) || NextIndent(end) > indent)
            return (key.Span.End, end, $": {line}{comment}");
        var margin = lineEnd + new string(' ', indent + 2);
        return (key.Span.End, end, $": >-{comment}{margin}{string.Join(margin, layout.Folded(Columns - indent - 2))}");
    }

    private int EndOfLine(int offset) => text.AsSpan(offset).IndexOfAny('\r', '\n') is >= 0 and var length ? offset + length : text.Length;

    // A comment that is indented under a folded expression would become a part of it.
    private int NextIndent(int offset)
    {
        var rest = text.AsSpan(offset);
        var gap = rest[..(rest.Length - rest.TrimStart().Length)];
        return gap.Length == rest.Length ? 0 : gap.Length - gap.LastIndexOfAny('\r', '\n') - 1;
    }

    private string Write()
    {
        var (formatted, at) = (new StringBuilder(), 0);
        foreach (var (start, end, replacement) in edits.OrderBy(edit => edit.Start))
        {
            AppendTrimmed(formatted, text.AsSpan(at, start - at)).Append(replacement);
            at = end;
        }

        var last = text.AsSpan(at).TrimEnd(" \t\r\n");
        AppendTrimmed(formatted, last);
        return formatted[^1] is '\n' or '\r' ? formatted.ToString() : formatted.Append(lineEnd).ToString();
    }

    private static StringBuilder AppendTrimmed(StringBuilder formatted, ReadOnlySpan<char> between)
    {
        for (int end; (end = between.IndexOfAny('\r', '\n')) >= 0; between = between[(end + 1)..])
            formatted.Append(between[..end].TrimEnd(" \t")).Append(between[end]);
        return formatted.Append(between);
    }
}
