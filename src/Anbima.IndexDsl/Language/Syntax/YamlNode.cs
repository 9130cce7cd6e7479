using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>A piece of a YAML file, and where it stands.</summary>
internal abstract class YamlNode(SourceSpan span)
{
    public SourceSpan Span { get; } = span;

    /// <summary>The scalars of a list, or this one alone: wherever a list is due, one item may stand for it.</summary>
    public IEnumerable<YamlScalar> Scalars =>
        this is YamlSequence list ? list.Items.OfType<YamlScalar>() : this is YamlScalar one ? [one] : [];

    /// <summary>Whether it is one name or a list of them, with none missing.</summary>
    public bool IsListOfNames => ((this as YamlSequence)?.Items ?? [this]).All(item => item is YamlScalar { Text.Length: > 0 });
}

/// <summary>A scalar is always text: YAML's guesses at numbers, dates and booleans are never used.</summary>
internal sealed class YamlScalar(string text, ScalarStyle style, SourceSpan span) : YamlNode(span)
{
    public string Text { get; } = text;

    public ScalarStyle Style { get; } = style;

    /// <summary>The expression, where the file's shape calls for one and it parses.</summary>
    public Expression? Expression
    {
        get => field ??= IsParsedOnUse ? ExpressionParser.Parse(this, new DiagnosticBag()) : null;
        set;
    }

    /// <summary>Whether it is an expression that is known to be sound, and may never be needed.</summary>
    public bool IsParsedOnUse { get; set; }

    /// <summary>Whether it stands where a bare value may, and reads as one. Only the binder can tell if it is an expression.</summary>
    public bool MayBeBareValue { get; set; }

    /// <summary>Whether it stands where text is due. Through an alias, it may be an expression as well.</summary>
    public bool IsText { get; set; }

    /// <summary>Whether it stands in for a value whose mistake is already reported.</summary>
    public bool IsBroken { get; private init; }

    /// <summary>Whether nothing at all is written after its key.</summary>
    public bool IsEmpty => Text.Length == 0 && Style == ScalarStyle.Plain && !IsBroken;

    private Extent[] Places => field ??= Align();

    public static YamlScalar Broken(SourceSpan span) => new("", ScalarStyle.Plain, span) { IsBroken = true };

    /// <summary>Where a part of <see cref="Text"/> stands in the file, whatever quoting and folding came between.</summary>
    public SourceSpan SpanOf(Extent extent)
    {
        if (Style == ScalarStyle.Plain && Span.End - Span.Start == Text.Length)
            return new SourceSpan(Span.Source, Span.Start + extent.Start, Span.Start + extent.End);
        var start = Places[extent.Start].Start;
        return new SourceSpan(Span.Source, start, extent.End > extent.Start ? Places[extent.End - 1].End : start);
    }

    /// <summary>Text as it must be written to stand inside this scalar.</summary>
    public string Escape(string text) => Style switch
    {
        ScalarStyle.SingleQuoted => text.Replace("'", "''", StringComparison.Ordinal),
        ScalarStyle.DoubleQuoted => text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal),
        _ => text,
    };

    // Quoting and folding only drop characters and change white space, so each other character is the next of its kind in the file.
    private Extent[] Align()
    {
        var source = Span.Source.Text;
        var at = Span.Start;
        if (Style is ScalarStyle.Folded or ScalarStyle.Literal)
            at += Math.Max(0, source.AsSpan(at, Span.End - at).IndexOfAny('\r', '\n'));
        else if (Style != ScalarStyle.Plain)
            at = Math.Min(at + 1, Span.End);

        var places = new Extent[Text.Length + 1];
        for (var i = 0; i < Text.Length; i++)
        {
            var isShown = !char.IsWhiteSpace(Text[i]);
            while (isShown && at < Span.End && (IsEscape(at) ? IsEscapedSpace(source[at + 1]) : source[at] != Text[i]))
                at += IsEscape(at) ? 2 : 1;
            var width = !isShown ? 0
                : IsEscape(at) ? source[at + 1] switch { 'x' => 4, 'u' => 6, _ => 2 }
                : Style == ScalarStyle.SingleQuoted && Text[i] == '\'' ? 2 : 1;
            places[i] = new Extent(at, at = Math.Min(at + width, Span.End));
        }

        places[^1] = new Extent(at, at);
        return places;

        bool IsEscape(int offset) => Style == ScalarStyle.DoubleQuoted && offset + 1 < Span.End && source[offset] == '\\';

        static bool IsEscapedSpace(char letter) => char.IsWhiteSpace(letter) || letter is 'n' or 'r' or 't' or '_';
    }
}

internal sealed class YamlSequence(IReadOnlyList<YamlNode> items, SourceSpan span) : YamlNode(span)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;

    /// <summary>Whether it is written between brackets.</summary>
    public bool IsInline { get; init; }
}

internal sealed class YamlEntry(YamlScalar key, YamlNode value)
{
    public YamlScalar Key { get; } = key;

    public YamlNode Value { get; } = value;

    /// <summary>The key's text; for a misspelt key, the one that was meant, so that the mistake is reported once.</summary>
    public string Name { get; set; } = Accents.Compose(key.Text);
}

internal sealed class YamlMapping(IReadOnlyList<YamlEntry> entries, bool isInline, SourceSpan span) : YamlNode(span)
{
    public IReadOnlyList<YamlEntry> Entries { get; set; } = entries;

    /// <summary>Whether it is written between braces.</summary>
    public bool IsInline { get; } = isInline;

    public YamlNode? this[string key] => Entry(key)?.Value;

    public YamlEntry? Entry(string key)
    {
        for (var i = 0; i < Entries.Count; i++)
        {
            if (Entries[i].Name == key)
                return Entries[i];
        }

        return null;
    }

    public YamlScalar? Scalar(string key) => this[key] as YamlScalar;

    public string? Text(string key) => Scalar(key)?.Text;

    public bool Flag(string key) => Text(key) is "yes" or "true";

    /// <summary>The entries of the mapping under a key; none if there is no such mapping.</summary>
    public IReadOnlyList<YamlEntry> Section(string key) => (this[key] as YamlMapping)?.Entries ?? [];
}
