using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

// Schedules, words and units that the language writes in another way.
internal sealed partial class GrammarAdvice
{
    private SyntaxAdvice? Schedule() => tokens[0].Text is "Monthly" or "Every" or "MONTHLY" or "EVERY"
        ? SyntaxAdvice.Mended(tokens[0].Extent, LowerCase, tokens[0].Text.ToLowerInvariant())
        : Spelling.Fold(tokens[0].Text) is "monthly" or "weekly" or "every" or "mensal" or "mensalmente" && tokens.Opener(at) < 0
        && !(tokens[0].Text is "monthly" or "weekly" && tokens[1].Kind != TokenKind.Name)
        ? new SyntaxAdvice((IsAtEnd ? Before : Found).Extent,
            IsAtEnd ? "the schedule is not complete" : $"'{Found.Text}' does not fit this schedule", Schedules)
        : null;

    private SyntaxAdvice? Let()
    {
        var lets = Enumerable.Range(0, tokens.Count).Where(i => tokens[i].Kind == TokenKind.Let).ToList();
        return lets.Count > Enumerable.Range(0, tokens.Count).Count(i => tokens[i].Kind == TokenKind.EndOfLet)
            ? new SyntaxAdvice(tokens[lets[0]].Extent, "this 'let' has no 'in'", "write: let name = value in expression")
            : null;
    }

    private SyntaxAdvice? Window() => expected.Contains("'to'") || (tokens[at - 2].Text == "over" && Before.Text is "days" or "from")
        ? new SyntaxAdvice((IsAtEnd ? Before : Found).Extent, "a window between dates needs both of them",
            "write: over days from first_date to last_date")
        : null;

    // One habit, such as IF ... THEN ... ELSE, is one mistake.
    private SyntaxAdvice? Words()
    {
        var (whole, count) = (tokens[0].Extent.To(tokens[tokens.Count - 1].Extent), 0);
        var mended = tokens.TextOf(whole);
        for (var i = tokens.Count - 1; i >= 0; i--)
        {
            if (tokens[i] is { Kind: TokenKind.Name, Extent: var (start, end) } word && ForeignWords.Keyword(word.Text) is { } keyword)
                (mended, count) = (mended[..(start - whole.Start)] + keyword + mended[(end - whole.Start)..], count + 1);
        }

        return count > 1 && ExpressionParser.Accepts(mended)
            ? new SyntaxAdvice(whole, "the language's own words are in English, and in lower case", $"write: {mended}", mended)
            : null;
    }

    private SyntaxAdvice? Word()
    {
        foreach (var word in (Lexeme[])[Found, Before, tokens[0]])
        {
            if (word.Kind == TokenKind.Name && ForeignWords.Keyword(word.Text) is { } keyword && (word != Found || !Before.Touches(Found))
                && (word == Found || keyword is "if" or "not"))
            {
                var isCase = keyword.Equals(word.Text, StringComparison.OrdinalIgnoreCase);
                return SyntaxAdvice.Mended(word.Extent,
                    isCase ? LowerCase : $"the language has no word '{word.Text}'", keyword);
            }
        }

        return Spelling.Fold(Found.Text) switch
        {
            "is" => new SyntaxAdvice(Found.Extent, "the language has no word 'is'",
                "compare with = or !=; to test for a value, write exists(...)"),
            "between" or "entre" =>
                new SyntaxAdvice(Found.Extent, $"the language has no word '{Found.Text}'", "write two tests, as in: x >= 1 and x <= 5"),
            "where" or "over" or "by" when Found.Kind == TokenKind.Keyword =>
                new SyntaxAdvice(Found.Extent, $"'{Found.Text}' cannot stand here",
                "it goes inside an aggregate's brackets, in this order: sum(x over table where test by group)"),
            _ => null,
        };
    }

    private SyntaxAdvice? Number()
    {
        if (Found.Text == "." && tokens[at + 1].Kind == TokenKind.Number && NeedsAValue)
            return SyntaxAdvice.Mended(Found.Extent.To(tokens[at + 1].Extent), "a number begins with a digit", "0." + tokens[at + 1].Text);
        if (Before.Kind != TokenKind.Number)
            return null;
        if (Found.Kind == TokenKind.Number)
        {
            return new SyntaxAdvice(Before.Extent.To(Found.Extent), "two numbers stand side by side",
                "separate thousands with '_', as in 100_000, or add an operator");
        }

        if (Found.Kind != TokenKind.Name)
            return null;
        var isLong = Spelling.Fold(tokens[at + 1].Text) is "uteis" or "util"
            || Spelling.Fold(Found.Text) is "working" or "business" && tokens[at + 1].Kind == TokenKind.Name;
        if (tokens[at - 2].Text == "at")
        {
            return new SyntaxAdvice(Before.Extent.To(Found.Extent), "'at' needs a date, not a period",
                $"write: at date - {Before.Text} {Found.Text}");
        }

        if (Found.Text is "x" or "X" && at + 1 < tokens.Count)
            return null;
        if ((isLong ? "bd" : ForeignWords.Unit(Found.Text)) is { } unit)
        {
            var extent = Found.Extent.To(tokens[isLong ? at + 1 : at].Extent);
            return new SyntaxAdvice(extent, $"there is no unit '{tokens.TextOf(extent)}'",
                $"write {Before.Text} {unit}; the units are days, bd (business days), months and years", unit);
        }

        return new SyntaxAdvice(Found.Extent, $"'{Found.Text}' is not a unit, and no operator comes before it",
                "write numbers in full, as in 1_000_000 or 0.25%; the units are days, bd, months and years; to multiply, write *");
    }
}
