using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>
/// Gathers the uses that the binder recorded, and adds what it has no need to record: declarations, arguments, replaced
/// definitions, and the names in rules that it never reached, because they do not parse or every index replaces them.
/// </summary>
internal sealed class OccurrenceFinder
{
    private readonly List<NameOccurrence> found = [];
    private readonly HashSet<Place> bound = [];

    public static IReadOnlyList<NameOccurrence> Find(FileAnalysis analysis)
    {
        var (finder, model) = (new OccurrenceFinder(), analysis.Rules.Model);
        foreach (var (span, symbol) in model.References.Distinct().Where(use => !CallsABuiltin(use.Span, use.Symbol)))
            finder.Add(WithoutQuotes(span), symbol);
        finder.bound.UnionWith(finder.found.Select(occurrence => occurrence.From));
        foreach (var file in model.Files)
            finder.InRules(model, file);
        if (FileAnalysis.IsTests(analysis.Source.Path))
            finder.InCases(analysis);
        return [.. finder.found.DistinctBy(occurrence => (occurrence.From, occurrence.To))];
    }

    private void InRules(SemanticModel model, FileScope file)
    {
        foreach (var symbol in file.Own.SelectMany(own => own.IsCashFlows ? [own] : own.Members.Prepend(own)))
        {
            Add(symbol.Span, symbol);
            found.AddRange(VisibleNames.Arguments(symbol).Select(argument => new NameOccurrence(argument, argument, null)));
        }

        foreach (var context in KeyContext.All(file.Document.Root, RuleFileShape.File))
        {
            var visible = new VisibleNames(model, file, context.Keys);
            if (context.Keys is ["templates" or "indices", _, "alerts", _, "show", _] && VisibleNames.ShownName(context.Entry) is var shown)
                found.Add(new NameOccurrence(shown, shown, null) { IsShownValue = true });
            if (context.Formula is { } formula && (context.Keys is not [_, _, "with", ..] || !IsBareValue(formula, visible)))
                InExpression(formula, visible);
            else if (context.Keys is ["templates" or "indices", _])
                Replacements(visible);
            else if (NamingKeys.Of(context.Keys, visible) is { } candidates)
                InNames(context.Entry.Value, candidates);
        }
    }

    private void InCases(FileAnalysis analysis)
    {
        foreach (var context in analysis.KeyContexts)
        {
            if (context is { Keys: ["cases", _, "index"], Entry.Value: YamlScalar name }
                && analysis.NamesVisibleAt(context.Keys)?.Owner is { } index)
                Add(WithoutQuotes(name.Span), index);
            else if (context.Keys is ["cases", _, "expect", _, "values", var key] && analysis.NamesVisibleAt(context.Keys) is { } visible
                && !visible.Scope.Plan.Rules.ContainsKey(key))
                InExpression(context.Entry.Key, visible);
        }
    }

    // An index's definition wins over its namesakes in all its layers, and in the files that those can see.
    private void Replacements(VisibleNames visible)
    {
        var members = visible.Members.ToList();
        var outer = visible.Scope.Layers.Symbols.Select(layer => layer.File).Distinct()
            .SelectMany(file => file.Visible(SymbolKind.Definition));
        var namesakes = members.Concat(outer).ToLookup(symbol => symbol.Name);
        foreach (var member in members)
        {
            foreach (var replaced in namesakes[member.Name].SkipWhile(other => other != member))
                Add(member.Span, replaced);
        }
    }

    private void InNames(YamlNode names, IEnumerable<Symbol> candidates)
    {
        foreach (var name in names.Scalars)
            AddUnbound(WithoutQuotes(name.Span), () => candidates.FirstOrDefault(symbol => symbol.Name == name.Text));
    }

    private void InExpression(YamlScalar scalar, VisibleNames visible)
    {
        var words = Word.Split(scalar.Text);
        var (arguments, variables) = (visible.Locals.ToList(), Variables(scalar.Expression));
        for (var i = 0; i < words.Length; i++)
        {
            var (word, before, after) = (words[i], words.ElementAtOrDefault(i - 1), words.ElementAtOrDefault(i + 1)?.Text);
            var (span, dot) = (word.In(scalar), i - 1);
            if (variables.TryGetValue(word.Extent, out var given))
                found.Add(new NameOccurrence(span, scalar.SpanOf(given), null) { IsVariable = true });
            else if (word.Kind == TokenKind.Text && before?.Text == "of")
                AddUnbound(WithoutQuotes(span), () => visible.Find(SymbolKind.Index, word.Text[1..^1]));
            else if (word.Kind != TokenKind.Name || (before?.Text is not ("." or "over") && after != "(" && IsGrammar(word, scalar)))
                continue;
            else if (before?.Text == ".")
                AddUnbound(span,
                    () => visible.Find(SymbolKind.Table, Word.TableBefore(words, dot))?.Members.Find(column => column.Name == word.Text));
            else if (after is "." or "[" || before?.Text == "over")
                AddUnbound(span, () => visible.Find(SymbolKind.Table, word.Text));
            else if (after == "(")
                AddUnbound(span, () => visible.Names.FirstOrDefault(symbol => symbol.Name == word.Text && symbol.Parameters.Count > 0));
            else if (arguments.FindIndex(argument => argument.Text == word.Text) is >= 0 and var place)
                found.Add(new NameOccurrence(span, arguments[place], null) { IsShownValue = visible.Definition is null });
            else
                AddUnbound(span, () => visible.Names.FirstOrDefault(symbol => symbol.Name == word.Text)
                    ?? visible.Find(SymbolKind.Table, word.Text));
        }
    }

    /// <summary>Each name that a <c>let</c> or a <c>solve</c> gives, and each use of it, with the place where it is given.</summary>
    private static Dictionary<Extent, Extent> Variables(Expression? expression)
    {
        var places = new Dictionary<Extent, Extent>();
        foreach (var (part, _) in expression?.Walk() ?? [])
        {
            var (name, scope) = part switch
            {
                LetIn let => (let.Name, let.Body),
                Call { Function.Text: "solve", Arguments: [{ Value: Name unknown }], Where: { } test } => (unknown, test),
                _ => default,
            };
            foreach (var use in scope?.Walk().Select(step => step.Part).OfType<Name>().Append(name).Where(use => use.Text == name.Text)
                ?? [])
                places[use.Extent] = name.Extent;
        }

        return places;
    }

    /// <summary>Whether a word such as <c>days</c> or <c>monthly</c> is the grammar's here, and no name.</summary>
    private static bool IsGrammar(Word word, YamlScalar scalar) => scalar.Expression is { } expression && !expression.Walk().Any(step =>
        (step.Part switch { Name name => name, ColumnAccess access => access.Table, _ => null })?.Extent == word.Extent);

    private static bool IsBareValue(YamlScalar value, VisibleNames visible) =>
        visible.Visible(SymbolKind.Enumeration).Any(symbol => symbol.Enumeration?.Spellings.ContainsKey(value.Text) ?? false);

    /// <summary>
    /// The binder looks at a definition such as <c>year</c> even in <c>year(maturity)</c>, where it then takes the function.
    /// </summary>
    private static bool CallsABuiltin(SourceSpan span, Symbol symbol) => symbol is { Kind: SymbolKind.Definition, Parameters.Count: 0 }
        && span.Source.Text.AsSpan(span.End).TrimStart(' ') is ['(', ..] && Builtins.Callable.Contains(symbol.Name);

    private static SourceSpan WithoutQuotes(SourceSpan span) => span.Text switch
    {
        ['\\', '"', .., '\\', '"'] => span with { Start = span.Start + 2, End = span.End - 2 },
        ['"', .., '"'] or ['\'', .., '\''] => span with { Start = span.Start + 1, End = span.End - 1 },
        _ => span,
    };

    private void AddUnbound(SourceSpan span, Func<Symbol?> lookUp)
    {
        if (!bound.Contains(Place.Of(span)) && lookUp() is { } symbol)
            Add(span, symbol);
    }

    private void Add(SourceSpan span, Symbol symbol) => found.Add(new NameOccurrence(span, symbol.Span, symbol));
}
