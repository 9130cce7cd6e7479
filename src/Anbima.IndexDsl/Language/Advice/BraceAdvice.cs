using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Between braces a comma ends a value, and YAML takes what follows for a key with no value, without complaint.</summary>
internal static class BraceAdvice
{
    /// <summary>The entries without such keys, which are reported.</summary>
    public static List<YamlEntry> Mend(List<YamlEntry> entries, DiagnosticBag diagnostics)
    {
        if (!entries.Exists(LacksColon))
            return entries;
        var mended = new List<YamlEntry>();
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            if (LacksColon(entry) && HoldsColon(entry))
            {
                var (key, colon) = (entry.Key, entry.Key.Text.IndexOf(':'));
                diagnostics.Error(Code.BadYaml, key.SpanOf(new Extent(colon, colon + 1)), "a space must follow the colon after a key",
                    $"write {key.Text[..colon]}: {key.Text[(colon + 1)..]}", ": ");
                entry = new YamlEntry(new YamlScalar(key.Text[..colon], key.Style, key.SpanOf(new Extent(0, colon))),
                    YamlScalar.Broken(key.Span));
            }
            else if (!LacksColon(entry) && entry.Value is YamlScalar { Style: ScalarStyle.Plain } value)
            {
                var whole = value.Span;
                while (i + 1 < entries.Count && LacksColon(entries[i + 1]) && !HoldsColon(entries[i + 1])
                    && entries[i + 1].Key.Span.Start > whole.End)
                    whole = whole.To(entries[++i].Key.Span);
                if (whole != value.Span)
                    entry = new YamlEntry(entry.Key, Split(whole, value, diagnostics));
            }

            mended.Add(entry);
        }

        return mended;
    }

    private static YamlScalar Split(SourceSpan whole, YamlScalar first, DiagnosticBag diagnostics)
    {
        var tokens = new Lexemes(whole.Text);
        if (tokens is { Count: 1 } && TokenAdvice.In(tokens).FirstOrDefault() is { } number)
        {
            diagnostics.Error(Code.BadToken, whole, number.Message, number.Help, number.Replacement);
        }
        else
        {
            var quoted = YamlQuoting.Quoted(whole.Text);
            diagnostics.Error(Code.BadYaml, whole, $"between braces a comma ends a value, so YAML reads only '{first.Text}'",
                $"put the whole value in single quotes: {quoted}", quoted);
        }

        return YamlScalar.Broken(whole);
    }

    private static bool HoldsColon(YamlEntry entry) => entry.Key.Text.IndexOf(':') > 0;

    private static bool LacksColon(YamlEntry entry) =>
        entry.Value is YamlScalar { IsEmpty: true } && !entry.Key.Span.Source.Text.AsSpan(entry.Key.Span.End).TrimStart().StartsWith(':');
}
