using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Tools.Translations;

namespace Anbima.IndexDsl.Reports.Html;

// What a page takes from rule files. In English, and where there is no translation, it stays as it was written.
internal sealed partial class PageLanguage
{
    private const int LongestPhrase = 5;

    private Dictionary<string, string> Translated { get; init; } = [];

    /// <summary>The language of a page about some versions of the rules, of which a later one's translations win.</summary>
    /// <exception cref="IndexDslException">A translation cannot be read.</exception>
    public static PageLanguage For(OutputLocale locale, Action<IEnumerable<Diagnostic>> warn, params Compilation[] versions)
    {
        if (locale == OutputLocale.Invariant)
            return new PageLanguage(locale);
        var found = TranslationCheck.Of(versions[^1]);
        if (found.Any(message => message.Severity == IndexDsl.Severity.Error))
            throw new IndexDslException(found);
        warn(found);
        return new PageLanguage(locale) { Translated = Translation.ForPage(versions) };
    }

    /// <summary>A title, a description, or another text that an author wrote.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Text(string? text) => text is null ? null : Translated.GetValueOrDefault(Translation.Key(text), text);

    /// <summary>The name of a rule, or one that stands in a formula. That of a cash flow's rule is the flow's, a dot and a key.</summary>
    public string Name(string name) => isEnglish ? name
        : Known(name) ?? (name.Split('.') is [var flow, var key] && Vocabulary.Keys.ContainsKey(key) ? $"{Name(flow)}.{Key(key)}" : name);

    /// <summary>A key of a rule file, which is either the language's or the author's.</summary>
    public string Key(string key) => isEnglish ? key
        : Vocabulary.Keys.GetValueOrDefault(key) ?? Known(key)
            ?? (key.Contains('(') || key.StartsWith("from ", StringComparison.Ordinal) ? Expression(key)
                : key.EndsWith(" in %", StringComparison.Ordinal) ? Name(key[..^" in %".Length]) + " em %" : key);

    /// <summary>A clause as the rule file cites it. The language gives one word a meaning.</summary>
    public string? Clause(string? source) => source == "assumed" ? Of("assumed", "premissa") : Text(source);

    /// <summary>An expression or another value on one line, for where there is no room to typeset it.</summary>
    public string Expression(string written)
    {
        if (isEnglish)
            return written;
        var tokens = Token().Matches(written).Select(token => token.Value).ToArray();
        var text = new StringBuilder();
        for (var at = 0; at < tokens.Length; at++)
        {
            // A space is a token too, so a phrase of n words has 2n - 1.
            var length = Math.Min((2 * LongestPhrase) - 1, tokens.Length - at);
            while (length > 1 && !Vocabulary.Phrases.ContainsKey(string.Concat(tokens.AsSpan(at, length))))
                length--;
            text.Append(length > 1 ? Name(string.Concat(tokens.AsSpan(at, length))) : OneToken(tokens[at]));
            at += length - 1;
            if (char.IsAsciiDigit(tokens[at][0]) && at + 2 < tokens.Length && MonthName().IsMatch(tokens[at + 2]))
                text.Append(" de");
        }

        return text.ToString();
    }

    [GeneratedRegex("""
        "[^"]*"|\d{4}-\d\d-\d\d|\d+(\.\d+)?|\w+|.
        """, RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("^(January|February|March|April|May|June|July|August|September|October|November|December)$")]
    private static partial Regex MonthName();

    // A name keeps its English where its Portuguese is another name of these rules, as 'data' or 'quantidade' may well be.
    private string? Known(string name)
    {
        var portuguese = Vocabulary.BuiltIn.GetValueOrDefault(name)
            ?? Translated.GetValueOrDefault(Translation.Key(name)) ?? Vocabulary.Phrases.GetValueOrDefault(name);
        return portuguese is not null && Translated.GetValueOrDefault(portuguese) == portuguese ? name : portuguese;
    }

    private string OneToken(string token) => token switch
    {
        "," => ";",
        ['"', .. var inside, '"'] => $"“{Text(inside)}”",
        [>= '0' and <= '9', ..] => Day.TryParse(token, out var day) ? Date(day) : token.Replace('.', DecimalMark),
        _ => Name(token),
    };
}
