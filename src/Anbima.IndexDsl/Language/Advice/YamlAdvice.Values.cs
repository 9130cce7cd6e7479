using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

// Mistakes in the value after a key.
internal sealed partial class YamlAdvice
{
    private YamlMistake? InValue(SourceSpan value)
    {
        var words = text[value.Start..value.End];
        var (quoted, blanked) = (YamlQuoting.Quoted(words), value with { End = EndOfValue(value) });
        var (putInQuotes, mended) = blanked.End == value.End ? ($"put the whole value in single quotes: {quoted}", quoted)
            : ("write '>-' after the key, and the value on the lines under it", null);
        if (words is ['"' or '\'', ..])
        {
            var closed = QuotedText().Match(text, value.Start, blanked.End - value.Start);
            if (!closed.Success)
                return new YamlMistake(value, "this quote is never closed", $"end the value with {words[0]}", Value: blanked);
            if (closed.Length < words.Length && words[^1] == words[0] && blanked.End == value.End
                && ExpressionParser.Accepts(Unwrapped(words)))
            {
                return new YamlMistake(value, "YAML ends this value at its second quote",
                    $"write it as: {Rewritten(words)}", Rewritten(words),
                    blanked);
            }

            if (closed.Index + closed.Length < value.End && !text.AsSpan(closed.Index + closed.Length).TrimStart().StartsWith('#'))
                return new YamlMistake(value, "a value that begins with a quote must end with it", putInQuotes, mended, blanked);
            return words[0] == '"' && words.Contains('\\')
                ? new YamlMistake(value, "between double quotes YAML reads '\\' as an escape", "use single quotes", Value: blanked)
                : null;
        }

        if (words is ['{' or '[', ..])
            return InBrackets(value, blanked);
        if (BlockHeader().IsMatch(words))
            return null;
        if (words is ['>' or '|' or '%' or '@' or '`' or ',' or ']' or '}' or '!' or '*', ..] or ['-' or '?', ' ', ..])
        {
            var help = words[0] switch
            {
                '!' => "to negate a test, write 'not'",
                '-' when char.IsAsciiDigit(words[2]) => "for a negative number, leave no space after the sign",
                '>' when words is ['>', '-', ..] => "begin the expression on the next line, indented",
                '>' => "name the value that is compared, as in: x > 5",
                _ => putInQuotes,
            };
            return new YamlMistake(value, $"in YAML a value cannot begin with '{words[0]}'", help, Value: blanked);
        }

        if (words.Contains(" ? ", StringComparison.Ordinal) && words.Contains(" : ", StringComparison.Ordinal))
            return new YamlMistake(value, "the language has no '? :'", "write: if test then value else other_value", Value: blanked);
        return words.Contains(": ", StringComparison.Ordinal) || words.EndsWith(':')
            ? new YamlMistake(value, "YAML reads ': ' inside this value as the end of another key", putInQuotes, mended, blanked)
            : null;
    }

    /// <summary>Whether a value in quotes or brackets ends on its line. One that plainly does not is not parsed to find out.</summary>
    private static bool IsWhole(string value) => value[^1] is '"' or '\'' or '}' or ']' && YamlReader.IsValid(value);

    private YamlMistake? InBrackets(SourceSpan value, SourceSpan blanked)
    {
        if (IsWhole(text[value.Start..value.End]))
            return null;
        var words = text[value.Start..blanked.End];
        var (opener, closer) = (words[0], words[0] == '{' ? '}' : ']');
        if (words.AsSpan().Count(opener) > words.AsSpan().Count(closer) && !text.AsSpan(blanked.End).TrimStart().StartsWith(closer))
        {
            return new YamlMistake(Part(value, 0, 1), $"this '{opener}' is never closed", $"add '{closer}' after its last value",
                Value: blanked);
        }

        if (blanked.End == value.End && words[^1] != closer)
        {
            return new YamlMistake(value,
                $"YAML reads a value that begins with '{opener}' as a list or as keys, but this goes on after '{closer}'",
                "group with ( ); to test for several values, write: x in [a, b]", Value: blanked);
        }

        return YamlReader.IsValid(words)
            ? null
            : new YamlMistake(value, $"between '{opener}' and '{closer}', YAML cannot tell where each value ends",
            "put commas between them, and single quotes around any that holds [ ] or ': ' or begins with a quote", Value: blanked);
    }

    private static string Unwrapped(string quoted) => quoted[1..^1].Replace('\'', '"');

    private static string Rewritten(string quoted) => YamlQuoting.Write(Unwrapped(quoted), isInline: false);

    /// <summary>The end of a value and of the lines that are indented under its key.</summary>
    private int EndOfValue(SourceSpan value)
    {
        var (end, column) = (value.End, Line(value.Line).Column);
        for (var number = value.Line + 1; number <= source.LineCount; number++)
        {
            var line = Line(number);
            if (line.Start == line.End || text[line.Start] == '#')
                continue;
            if (line.Column <= column)
                break;
            end = line.End;
        }

        return end;
    }
}
