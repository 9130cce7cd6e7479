using System.Globalization;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Explains signs, numbers and quotes that come from a spreadsheet, a word processor or another language.</summary>
internal static class TokenAdvice
{
    private static readonly Dictionary<string, string> Signs = new()
    {
        ["=="] = "=",
        ["<>"] = "!=",
        ["≠"] = "!=",
        ["=<"] = "<=",
        ["≤"] = "<=",
        ["≥"] = ">=",
        ["→"] = "->",
        ["&&"] = "and",
        ["||"] = "or",
        ["|"] = "or",
        ["!"] = "not",
        ["~"] = "not",
        ["??"] = "otherwise",
        ["**"] = "^",
        ["×"] = "*",
        ["·"] = "*",
        ["÷"] = "/",
        ["²"] = " ^ 2",
        ["³"] = " ^ 3",
    };

    /// <summary>One slip for each kind of token that is not part of the language.</summary>
    public static IEnumerable<SyntaxAdvice> In(Lexemes tokens)
    {
        var seen = new HashSet<string>();
        for (var i = 0; i < tokens.Count; i++)
        {
            var text = tokens[i].Text;
            if (tokens[i].Kind == TokenKind.Invalid && seen.Add(text == "}" ? "{" : text == ":" ? "?" : text))
                yield return Explain(tokens, i);
            if (text == "#")
                break;
        }
    }

    /// <summary>A spreadsheet's <c>IF(test, a, b)</c>, which is one mistake however it is punctuated.</summary>
    public static SyntaxAdvice? SpreadsheetIf(Lexemes tokens)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i + 1].Text != "(" || Spelling.Fold(tokens[i].Text) is not ("if" or "se" or "iif"))
                continue;
            var close = tokens.Closer(i + 1);
            var marks = new List<int>();
            for (var j = i + 2; j < close; j = (tokens[j].Opens ? tokens.Closer(j) : j) + 1)
            {
                if (tokens[j].Text is "," or ";")
                    marks.Add(j);
            }

            if (marks.Count == 0)
                continue;
            var message = $"the language has no {tokens[i].Text}(...)";
            if (marks is not [var first, var second] || close == tokens.Count)
                return new SyntaxAdvice(tokens[i].Extent, message, "write: if test then value else other_value");
            var start = i == 1 && tokens[0].Text == "=" ? 0 : i;
            var choice = $"if {Between(i + 1, first)} then {Between(first, second)} else {Between(second, close)}";
            return SyntaxAdvice.Mended(tokens[start].Extent.To(tokens[close].Extent), message,
                start == 0 && close == tokens.Count - 1 ? choice : $"({choice})");
        }

        return null;

        string Between(int from, int to) => tokens.TextOf(new Extent(tokens[from].Extent.End, tokens[to].Extent.Start)).Trim();
    }

    private static SyntaxAdvice Explain(Lexemes tokens, int i)
    {
        var (before, token, after) = (tokens[i - 1], tokens[i], tokens[i + 1]);
        var (text, extent) = (token.Text, token.Extent);
        var foreign = $"'{text}' is not part of the language";
        if (char.IsAsciiDigit(text[0]))
            return IsDate(text) ? DateAdvice.Explain(text, extent) : Number(token, tokens.IsInList(i));
        if (Signs.TryGetValue(text, out var sign))
        {
            var isWord = char.IsLetter(sign[0]);
            var spaced = (isWord && before.Touches(token) && !before.Opens ? " " : "") + sign + (isWord && token.Touches(after) ? " " : "");
            return SyntaxAdvice.Mended(extent, foreign, sign.Trim()) with { Replacement = spaced };
        }

        return text[0] switch
        {
            '"' or '\'' or '“' or '”' or '‘' or '’' => Quotes(token),
            '=' => SyntaxAdvice.Mended(extent, foreign,
                tokens[tokens.Opener(i) - 1].Text is "steps" or "match" && tokens.Opener(i) > 0 ? "->" : ">="),
            '–' or '—' or '−' or '‐' or '‑' =>
                new SyntaxAdvice(extent, $"'{text}' is a word processor's dash, not a minus sign", "type a hyphen (-) instead", "-"),
            ';' when tokens.IsInList(i) =>
                new SyntaxAdvice(extent, "values are separated by commas, not by ';'", "write a comma and a space", ", "),
            ';' => new SyntaxAdvice(extent, foreign, "an expression needs no mark at its end; to join two tests, write 'and' or 'or'"),
            '%' when before.Kind == TokenKind.Number && !before.Text.EndsWith('%') =>
                SyntaxAdvice.Mended(before.Extent.To(extent), "a percent sign goes right after its number", before.Text + "%"),
            '%' => new SyntaxAdvice(extent, "a percent sign can only follow a number",
                "to turn a value in % into a fraction, divide it by 100"),
            '$' or '€' or '£' => Currency(before.Kind == TokenKind.Name && before.Touches(token) ? before : token, token, after),
            '&' => new SyntaxAdvice(extent, foreign, "to join two tests, write 'and'; texts cannot be joined"),
            '?' or ':' => new SyntaxAdvice(extent, foreign, "to choose between two values, write: if test then value else other_value"),
            '{' or '}' => new SyntaxAdvice(extent, foreign, "group with ( ), and write a list as [a, b]"),
            '#' => new SyntaxAdvice(extent, "a comment cannot stand inside an expression",
                "put it on a line of its own above the key, or under 'about'"),
            var typed when char.IsControl(typed) || char.GetUnicodeCategory(typed) == UnicodeCategory.Format =>
                new SyntaxAdvice(extent, $"there is an invisible character here (U+{(int)typed:X4})",
                    "delete it, or type the line again", ""),
            _ => new SyntaxAdvice(extent, foreign),
        };
    }

    private static bool IsDate(string text) =>
        text.AsSpan().ContainsAny('-', '/')
            || text.Split('.') is [{ Length: <= 2 }, { Length: <= 2 }, _] or [{ Length: 4 }, { Length: <= 2 }, _];

    private static SyntaxAdvice Currency(Lexeme first, Lexeme sign, Lexeme after) => new(
        new Extent(first.Extent.Start, Math.Max(sign.Extent.End, after.Extent.Start)), "a number has no currency sign",
            "write the number alone", "");

    private static SyntaxAdvice Quotes(Lexeme token)
    {
        var text = token.Text;
        if (text.Length == 1 || text[^1] is not ('"' or '\'' or '“' or '”' or '‘' or '’'))
            return new SyntaxAdvice(token.Extent, "this quote is never closed",
                "write text between two straight double quotes, as in \"text\"");
        var message = text[0] == '\'' ? "text goes in double quotes, not single ones" : "these are a word processor's curly quotes";
        return new SyntaxAdvice(token.Extent, message, $"write \"{text[1..^1]}\", with straight double quotes", $"\"{text[1..^1]}\"");
    }

    private static SyntaxAdvice Number(Lexeme token, bool isInList)
    {
        var (text, percent) = (token.Text.TrimEnd('%'), token.Text.EndsWith('%') ? "%" : "");
        if (!text.Contains(',') && text.AsSpan().Count('.') <= 1)
            return new SyntaxAdvice(token.Extent, $"the number is over the limit of {RuleLimits.NumberLength} characters");

        // Of two kinds of mark the last is the decimal one, and a mark that comes twice separates thousands.
        var last = text.LastIndexOfAny(['.', ',']);
        var hasDecimals = text.AsSpan().Count(text[last]) == 1;
        var groups = (hasDecimals ? text[..last] : text).Split('.', ',');
        var decimals = "." + (text[(last + 1)..] is [_, _, '0'] three ? three[..2] : text[(last + 1)..]);
        var number = string.Join('_', groups) + (hasDecimals ? decimals : "") + percent;
        var isGrouped = groups.Length == 1 || (groups[0].Length <= 3 && groups.Skip(1).All(group => group.Length == 3));
        var list = isInList && text.Contains(',') ? $"{token.Text.Replace(",", ", ", StringComparison.Ordinal)} for separate values" : null;
        var thousands = groups.Length == 1 && text.Length - last == 4 && last <= 3 && text[0] != '0' && percent == ""
            ? $"{text.Replace(',', '_')} if the comma separates thousands" : null;
        string[] readings = [.. new[] { isGrouped ? number : null, thousands, list }.OfType<string>()];
        var message = !isGrouped ? $"'{token.Text}' is not a number"
            : groups.Length == 1 ? "a number's decimals come after a point, not a comma"
            : "thousands are separated by '_' or not at all, and decimals come after a point";
        return new SyntaxAdvice(token.Extent, message, readings.Length == 0 ? "write it as in 1234.5"
            : $"write {string.Join(", or ", readings)}",
            readings.Length != 1 ? null : isGrouped ? number : token.Text.Replace(",", ", ", StringComparison.Ordinal));
    }
}
