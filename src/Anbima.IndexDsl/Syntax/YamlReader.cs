using Anbima.IndexDsl.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Anbima.IndexDsl.Syntax;

/// <summary>Builds a tree with positions from YamlDotNet's events, within <see cref="RuleLimits"/>.</summary>
internal sealed class YamlReader
{
    private readonly SourceText source;
    private readonly DiagnosticBag diagnostics;
    private readonly Parser parser;
    private readonly Dictionary<string, (YamlNode Node, int Values)> anchors = [];
    private int values;

    private YamlReader(SourceText source, DiagnosticBag diagnostics)
    {
        (this.source, this.diagnostics, parser) = (source, diagnostics, new Parser(new StringReader(source.Text)));
    }

    /// <summary>The file's one document, or null after reporting why it cannot be read.</summary>
    public static YamlNode? Read(SourceText source, DiagnosticBag diagnostics)
    {
        var reader = new YamlReader(source, diagnostics);
        try
        {
            return reader.ReadDocument();
        }
        catch (IndexDslException refusal)
        {
            diagnostics.Add(refusal.Diagnostics[0]);
        }
        catch (YamlException malformed)
        {
            diagnostics.Error(Code.BadYaml, reader.SpanOf(malformed.Start, malformed.End), $"this is not valid YAML: {malformed.Message}");
        }
        catch (Exception malformed) when (malformed is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet throws these for some unclosed brackets and bad escapes.
            var at = reader.parser.Current?.End ?? Mark.Empty;
            diagnostics.Error(Code.BadYaml, reader.SpanOf(at, at), "this is not valid YAML from here on", "look for a bracket or quote left open");
        }

        return null;
    }

    private YamlNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            throw Refuse(Code.WrongShape, new SourceSpan(source, 0, 0), "the file is empty", "begin it with 'language: 1'");
        var root = ReadNode(0);
        parser.Consume<DocumentEnd>();
        if (parser.Accept<DocumentStart>(out var second))
            throw Refuse(Code.BadYaml, SpanOf(second.Start, second.End), "a second document begins here", "remove the '---', or use two files");
        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var span = SpanOf(start.Start, start.End);
        if (depth > RuleLimits.YamlDepth)
            throw Refuse(Code.OverLimit, span, $"the file is nested deeper than the limit of {RuleLimits.YamlDepth} levels");
        if (start is AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value.Value, out var anchored))
                throw Refuse(Code.BadYaml, span, $"YAML reads '{span.Text}' as an alias, and there is no such anchor", "put the value in quotes");
            Count(anchored.Values, span);
            return anchored.Node;
        }

        var before = values;
        Count(1, span);
        if (start is NodeEvent { Tag.IsEmpty: false })
            throw Refuse(Code.BadYaml, span, "YAML reads a leading '!' as a tag", "to negate a test, write 'not'");
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(scalar.Value, scalar.Style, WithoutAnchor(span, scalar.Anchor)),
            MappingStart mapping => ReadMapping(span, mapping.Style == MappingStyle.Flow, depth),
            SequenceStart => ReadSequence(span, depth),
            _ => throw Refuse(Code.BadYaml, span, "a value is missing here"),
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
            anchors[anchor.Value] = (node, values - before);
        return node;
    }

    private YamlSequence ReadSequence(SourceSpan start, int depth)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));
        return new YamlSequence(items, items.Count == 0 ? start : Through(start, items[^1]));
    }

    private YamlMapping ReadMapping(SourceSpan start, bool isInline, int depth)
    {
        var (entries, keys) = (new List<YamlEntry>(), new Dictionary<string, YamlScalar>());
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (ReadNode(depth + 1), ReadNode(depth + 1));
            if (key is not YamlScalar name)
                diagnostics.Error(Code.BadYaml, key.Span, "a key must be plain text");
            else if (keys.TryAdd(name.Text, name))
                entries.Add(new YamlEntry(name, value));
            else
                diagnostics.Error(Code.DuplicateKey, key.Span, $"'{name.Text}' is already given on line {keys[name.Text].Span.Line}", "keep one of the two");
        }

        return new YamlMapping(entries, isInline, entries.Count == 0 ? start : Through(start, entries[^1].Value));
    }

    private void Count(int more, SourceSpan span)
    {
        if ((values += more) > RuleLimits.YamlValues)
            throw Refuse(Code.OverLimit, span, $"with its aliases written out, the file is over the limit of {RuleLimits.YamlValues} values");
    }

    private static SourceSpan WithoutAnchor(SourceSpan span, AnchorName anchor)
    {
        if (anchor.IsEmpty)
            return span;
        var rest = span.Text.AsSpan(Math.Min(anchor.Value.Length + 1, span.End - span.Start)).TrimStart();
        return span with { Start = span.End - rest.Length };
    }

    private static SourceSpan Through(SourceSpan start, YamlNode last) => start with { End = Math.Max(start.End, last.Span.End) };

    private SourceSpan SpanOf(Mark start, Mark end)
    {
        var from = (int)Math.Min(start.Index, source.Text.Length);
        return new SourceSpan(source, from, (int)Math.Clamp(end.Index, from, source.Text.Length));
    }

    private static IndexDslException Refuse(string code, SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, code, message, help, span));
}
