using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>A key of a rule file and what is written under it. An <see cref="ComparedVersion"/> has one object for each key.</summary>
internal sealed class RuleFileEntry(Document document, RuleFileEntry? parent, YamlEntry entry)
{
    public Document Document { get; } = document;

    public RuleFileEntry? Parent { get; } = parent;

    public YamlEntry Entry { get; } = entry;

    public SourceSpan Span => Entry.Key.Span;

    /// <summary>The keys that lead to it from the top of its file.</summary>
    public IReadOnlyList<string> Keys => [.. Parent?.Keys ?? [], Entry.Name];

    /// <summary>Its keys as a heading, without the section that only says what kind of thing follows.</summary>
    public string Name => string.Join(" > ", Keys is ["indices" or "templates" or "define", _, ..] ? Keys.Skip(1) : Keys);

    /// <summary>The clause that it cites, or that the nearest key around it does.</summary>
    public string? Clause => (Entry.Value as YamlMapping)?.Text("source") ?? Parent?.Clause;

    /// <summary>What it says, without titles and citations, and with each expression on one line.</summary>
    public IReadOnlyList<string> Lines => [.. LinesOf(Entry.Value)];

    /// <summary>Whether a key holds words for readers, which play no part in any result.</summary>
    public static bool IsProse(YamlEntry entry) =>
        entry is { Name: "title" or "about" or "source" or "methodology", Value: YamlScalar { Expression: null } };

    private static IEnumerable<string> LinesOf(YamlNode node)
    {
        if (node is not YamlMapping mapping)
        {
            var items = node.Scalars.Select(scalar =>
                string.Join(' ', scalar.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
            return [node is YamlSequence ? $"[{string.Join(", ", items)}]" : items.Single()];
        }

        var entries = mapping.Entries.Where(entry => !IsProse(entry)).ToList();
        return entries is [{ Name: "is" } only] ? LinesOf(only.Value) : entries.SelectMany(entry => LinesOf(entry.Value).ToList() switch
        {
            [var line] when entry.Value is not YamlMapping inner || inner.Entry("is") is not null => [$"{entry.Name}: {line}"],
            var lines => lines.Select(line => "  " + line).Prepend($"{entry.Name}:"),
        });
    }
}
