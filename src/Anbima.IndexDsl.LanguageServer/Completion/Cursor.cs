using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Files;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.LanguageServer.Completion;

/// <summary>
/// Where in a half-written file the author is typing. The lines that enclose the cursor are cut out, ended with a mark and
/// whatever closes them, and read as YAML. So neither the rest of the line nor a mistake elsewhere matters.
/// </summary>
/// <param name="Keys">The keys that lead to the mapping or value in which the cursor is.</param>
/// <param name="Typed">The key or value up to the cursor.</param>
/// <param name="Style">How it is quoted.</param>
/// <param name="IsKey">Whether it can only be a key.</param>
/// <param name="BeginsLine">Whether it is the first thing on its line, and so may be a key that lacks its colon.</param>
/// <param name="Ending">What makes the line whole.</param>
internal sealed record Cursor(string[] Keys, string Typed, ScalarStyle Style, bool IsKey, bool BeginsLine, string Ending)
{
    private const string Mark = "ǂcursorǂ";

    private static readonly string[] Endings =
    [
        .. from quote in (string[])["", "'", "\"", ": x"]
           from brackets in (string[])["", "}", "]", "}}", "]}", "}}}", "]}}", "}}}}"]
           select quote + brackets,
    ];

    /// <summary>Null in a comment, and where the line cannot be made whole.</summary>
    public static Cursor? At(SourceText source, int offset)
    {
        var line = source.LineOf(offset);
        var typed = source.Text[source.StartOfLine(line)..offset] + Mark;
        var text = Enclosing(source, line, typed) + typed;
        foreach (var ending in Endings)
        {
            if (YamlRepair.Parse(text + ending) is { } root)
                return Find(root, [], isKey: false, ending);
        }

        return null;
    }

    private static string Enclosing(SourceText source, int line, string typed)
    {
        var (text, indent, isNearest) = ("", Indent(typed), true);
        for (var above = line - 1; above >= 1 && indent > 0; above--)
        {
            var candidate = source.LineText(above);
            if (candidate.Trim() is [] or ['#', ..] || Indent(candidate) >= indent)
                continue;

            // A value that begins beside its key, or with '>-', runs on through the lines between.
            var runsOn = isNearest && !candidate.Split(" #")[0].TrimEnd().EndsWith(':');
            text = (runsOn ? source.Text[source.StartOfLine(above)..source.StartOfLine(line)] : candidate + "\n") + text;
            (indent, isNearest) = (Indent(candidate), false);
        }

        return text;
    }

    // The dash of a list's item may stand right under its key.
    private static int Indent(string line) => line.Length - line.TrimStart(' ').Length + (line.TrimStart(' ') is ['-', ' ', ..] ? 1 : 0);

    private static Cursor? Find(YamlNode node, string[] keys, bool isKey, string ending) => node switch
    {
        YamlScalar scalar when scalar.Text.IndexOf(Mark, StringComparison.Ordinal) is >= 0 and var end =>
            new Cursor(keys, scalar.Text[..end], scalar.Style, isKey, Begins(scalar), ending),
        YamlSequence { Items: [.., var last] } => Find(last, keys, isKey: false, ending),
        YamlMapping { Entries: [.., var last] } =>
            Find(last.Key, keys, isKey: true, ending) ?? Find(last.Value, [.. keys, last.Name], isKey: false, ending),
        _ => null,
    };

    private static bool Begins(YamlScalar scalar) =>
        scalar is { Style: ScalarStyle.Plain, Span: var span } && span.Source.LineText(span.Line).AsSpan(0, span.Column - 1).IsWhiteSpace();
}
