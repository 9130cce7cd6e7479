using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>Describes the name, key or built-in under the pointer.</summary>
internal static class Hovers
{
    /// <summary>A name in a template may stand for another definition in each of many indices.</summary>
    private const int MostMeanings = 4;

    public static Hover? At(FileAnalysis analysis, Position position)
    {
        if (analysis.OccurrencesAt(position) is [var first, ..] occurrences)
            return Show(first.Span, occurrences.OrderBy(occurrence => !occurrence.IsDeclaration).Take(MostMeanings).Select(Describe));
        var offset = analysis.Source.OffsetOf(position);
        return analysis.KeyContexts.Select(context =>
                context.Entry.Key.Span.Touches(offset) ? OfKey(context, analysis)
                : context.Formula is { } formula && formula.Span.Touches(offset) ? OfBuiltin(formula, offset) : null)
            .FirstOrDefault(hover => hover is not null);
    }

    private static NameDescription Describe(NameOccurrence occurrence) =>
        occurrence.Symbol is { } symbol ? NameDescription.Of(symbol) : new NameDescription(occurrence.Target.Text,
            occurrence.IsVariable ? "a value that is held fixed, or sought"
            : occurrence.IsShownValue ? "a value that this alert shows" : "an argument of this definition");

    private static Hover? OfKey(KeyContext context, FileAnalysis analysis)
    {
        var rule = analysis.Rules.Model.Scopes.Values.SelectMany(scope => scope.Plan.Rules.Values)
            .FirstOrDefault(bound => bound.Span == context.Entry.Key.Span && !bound.Body.IsError);
        if (rule is null && context.Field is null)
            return null;
        var (about, clause) = rule is null ? (null, null)
            : (rule.About ?? NameDescription.About(context.Entry), NameDescription.Clause(rule.Source));
        var description = new NameDescription(context.Entry.Name, NameDescription.TypeOf(rule), context.Field?.About, about, clause);
        return Show(context.Entry.Key.Span, [description]);
    }

    private static Hover? OfBuiltin(YamlScalar formula, int offset)
    {
        var words = Word.Split(formula.Text);
        var at = Array.FindIndex(words, word => word.Kind == TokenKind.Name && word.In(formula).Touches(offset));
        if (at < 0 || words.ElementAtOrDefault(at - 1)?.Text == ".")
            return null;
        var description = words.ElementAtOrDefault(at + 1)?.Text == "(" ? NameDescription.Functions.GetValueOrDefault(words[at].Text)
            : Builtins.Names.Where(name => name.Name == words[at].Text).Select(NameDescription.Of).FirstOrDefault();
        return description is null ? null : Show(words[at].In(formula), [description]);
    }

    private static Hover Show(SourceSpan span, IEnumerable<NameDescription> meanings) =>
        new(new MarkupContent(string.Join("\n\n---\n\n", meanings.Select(meaning => meaning.Markdown.Value))), span.ToRange());
}
