using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Advice;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Builds a tree with positions from YamlDotNet's events, within <see cref="RuleLimits"/>.</summary>
/// <param name="source">The file.</param>
/// <param name="text">What to read: the file's text, with each character in its place.</param>
/// <param name="blanked">Where the values begin that are blanked in it.</param>
/// <param name="diagnostics">Gets the mistakes after which reading can go on.</param>
internal sealed class YamlTree(SourceText source, string text, HashSet<int> blanked, DiagnosticBag diagnostics)
{
    private readonly Parser parser = new(new StringReader(text));
    private readonly Dictionary<string, (YamlNode Node, int Values)> anchors = [];
    private int values;

    /// <summary>The start of the last key outside brackets. What comes before it is sound.</summary>
    public int Reached { get; private set; }

    public YamlNode Build()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            throw Refuse(Code.WrongShape, new SourceSpan(source, 0, 0), "the file is empty", "begin it with 'language: 1'");
        var root = ReadNode(0);
        parser.Consume<DocumentEnd>();
        if (parser.Accept<DocumentStart>(out var second))
            throw Refuse(Code.BadYaml, SpanOf(second), "a second document begins here", "remove the '---', or use two files");
        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var span = SpanOf(start);
        if (depth > RuleLimits.YamlDepth)
            throw Refuse(Code.OverLimit, span, $"the file is nested deeper than the limit of {RuleLimits.YamlDepth} levels");
        if (start is AnchorAlias alias && anchors.TryGetValue(alias.Value.Value, out var anchored))
        {
            Count(anchored.Values, span);
            return anchored.Node;
        }

        var before = values;
        Count(1, span);
        YamlNode node = start switch
        {
            AnchorAlias => Broken(span, $"YAML reads '{span.Text}' as an alias, and there is no such anchor", "put the value in quotes"),
            NodeEvent { Tag.IsEmpty: false } => throw new YamlException(start.Start, start.End, "A tag."),
            Scalar when blanked.Contains(span.Start) && span.End > span.Start => YamlScalar.Broken(span),
            Scalar scalar => new YamlScalar(scalar.Value, scalar.Style, WithoutAnchor(span, scalar.Anchor)),
            MappingStart mapping => ReadMapping(span, mapping.Style == MappingStyle.Flow, depth),
            SequenceStart sequence => ReadSequence(span, sequence.Style == SequenceStyle.Flow, depth),
            _ => throw new YamlException(start.Start, start.End, "No value."),
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
            anchors[anchor.Value] = (node, values - before);
        return node;
    }

    private YamlSequence ReadSequence(SourceSpan start, bool isInline, int depth)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));
        return new YamlSequence(items, items.Count == 0 ? start : Through(start, items[^1])) { IsInline = isInline };
    }

    private YamlMapping ReadMapping(SourceSpan start, bool isInline, int depth)
    {
        var entries = new List<YamlEntry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth + 1);
            Reached = isInline ? Reached : Math.Max(Reached, key.Span.Start);
            var value = ReadNode(depth + 1);
            if (key is YamlScalar name)
                entries.Add(new YamlEntry(name, value));
            else
                throw new YamlException("A key that is not text.");
        }

        var span = entries.Count == 0 ? start : Through(start, entries[^1].Value);
        return new YamlMapping(WithoutRepeats(isInline ? BraceAdvice.Mend(entries, diagnostics) : entries), isInline, span);
    }

    private List<YamlEntry> WithoutRepeats(List<YamlEntry> entries)
    {
        var (kept, places) = (new List<YamlEntry>(entries.Count), new Dictionary<string, int>());
        foreach (var entry in entries)
        {
            if (places.TryAdd(entry.Name, kept.Count))
            {
                kept.Add(entry);
                continue;
            }

            // Two sections of one name are read as one, so that the names in the second are not reported as unknown.
            var first = kept[places[entry.Name]];
            var help = "keep one of the two";
            if ((first.Value, entry.Value) is (YamlMapping one, YamlMapping other) && !diagnostics.IsFull)
            {
                var joined = new YamlMapping([.. one.Entries.UnionBy(other.Entries, inner => inner.Name)], one.IsInline, one.Span);
                (kept[places[entry.Name]], help) = (new YamlEntry(first.Key, joined),
                    "put the lines of both under one, or rename one of the two");
            }

            diagnostics.Error(Code.DuplicateKey, entry.Key.Span, $"'{entry.Name}' is already given on line {first.Key.Span.Line}", help);
        }

        return kept;
    }

    private YamlScalar Broken(SourceSpan span, string message, string help)
    {
        diagnostics.Error(Code.BadYaml, span, message, help);
        return YamlScalar.Broken(span);
    }

    private void Count(int more, SourceSpan span)
    {
        if ((values += more) > RuleLimits.YamlValues)
        {
            throw Refuse(Code.OverLimit, span,
                $"with its aliases written out, the file is over the limit of {RuleLimits.YamlValues} values");
        }
    }

    private static SourceSpan WithoutAnchor(SourceSpan span, AnchorName anchor)
    {
        if (anchor.IsEmpty)
            return span;
        var rest = span.Text.AsSpan(Math.Min(anchor.Value.Length + 1, span.End - span.Start)).TrimStart();
        return span with { Start = span.End - rest.Length };
    }

    private static SourceSpan Through(SourceSpan start, YamlNode last) => start with { End = Math.Max(start.End, last.Span.End) };

    private SourceSpan SpanOf(ParsingEvent read)
    {
        var from = (int)Math.Min(read.Start.Index, text.Length);
        return new SourceSpan(source, from, (int)Math.Clamp(read.End.Index, from, text.Length));
    }

    private static IndexDslException Refuse(string code, SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, code, message, help, span));
}
