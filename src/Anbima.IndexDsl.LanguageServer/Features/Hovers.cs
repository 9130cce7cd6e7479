using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Functions;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>Describes the name, key or built-in under the pointer.</summary>
internal static class Hovers
{
    /// <summary>A name in a template may stand for another definition in each of many indices.</summary>
    private const int MostMeanings = 4;

    public static Hover? At(Analysis analysis, Position position)
    {
        if (analysis.MentionsAt(position) is [var first, ..] mentions)
            return Show(first.Span, mentions.OrderBy(mention => !mention.IsDeclaration).Take(MostMeanings).Select(Describe));
        var offset = analysis.Source.OffsetOf(position);
        return analysis.Slots.Select(slot =>
                slot.Entry.Key.Span.Touches(offset) ? OfKey(slot, analysis)
                : slot.Formula is { } formula && formula.Span.Touches(offset) ? OfBuiltin(formula, offset) : null)
            .FirstOrDefault(hover => hover is not null);
    }

    private static Description Describe(Mention mention) =>
        mention.Symbol is { } symbol ? Description.Of(symbol) : new Description(mention.Target.Text,
            mention.IsShownValue ? "a value that this alert shows" : "an argument of this definition");

    private static Hover? OfKey(Slot slot, Analysis analysis)
    {
        var rule = analysis.Rules.Model.Scopes.Values.SelectMany(scope => scope.Plan.Rules.Values)
            .FirstOrDefault(bound => bound.Span == slot.Entry.Key.Span && !bound.Body.IsError);
        if (rule is null && slot.Field is null)
            return null;
        var (about, clause) = rule is null ? (null, null) : (rule.About ?? Description.About(slot.Entry), Description.Clause(rule.Source));
        var description = new Description(slot.Entry.Name, Description.TypeOf(rule), slot.Field?.About, about, clause);
        return Show(slot.Entry.Key.Span, [description]);
    }

    private static Hover? OfBuiltin(YamlScalar formula, int offset)
    {
        var words = Word.Split(formula.Text);
        var at = Array.FindIndex(words, word => word.Kind == TokenKind.Name && word.In(formula).Touches(offset));
        if (at < 0 || words.ElementAtOrDefault(at - 1)?.Text == ".")
            return null;
        var description = words.ElementAtOrDefault(at + 1)?.Text == "(" ? Description.Functions.GetValueOrDefault(words[at].Text)
            : Builtins.Names.Where(name => name.Name == words[at].Text).Select(Description.Of).FirstOrDefault();
        return description is null ? null : Show(words[at].In(formula), [description]);
    }

    private static Hover Show(SourceSpan span, IEnumerable<Description> meanings) =>
        new(new MarkupContent(string.Join("\n\n---\n\n", meanings.Select(meaning => meaning.Markdown.Value))), span.ToRange());
}
