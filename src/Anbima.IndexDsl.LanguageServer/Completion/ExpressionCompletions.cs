using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;
using Anbima.IndexDsl.Plan.Functions;
using YamlDotNet.Core;

namespace Anbima.IndexDsl.LanguageServer.Completion;

/// <summary>Offers what may come next in an unfinished expression, judged by the tokens before the word that is being typed.</summary>
internal sealed class ExpressionCompletions
{
    private static readonly string[] Openers = ["if", "let", "not", "true", "false", "none"];
    private static readonly string[] Units = ["bd", "days", "months", "years"];
    private static readonly string[] Schedules =
        ["monthly on day", "monthly on business day", "monthly on last business day", "monthly on first Monday", "weekly on Friday",
            "every"];

    private readonly VisibleNames visible;
    private readonly Word[] words;
    private readonly string partial;
    private readonly string quote;
    private readonly bool isClosed;

    public ExpressionCompletions(VisibleNames visible, Cursor cursor, string restOfLine)
    {
        var all = Word.Split(cursor.Typed);
        var isTyping = all is [.., var last] && last.Extent.End == cursor.Typed.Length
            && (last.Kind is TokenKind.Name or TokenKind.Keyword || last is { Kind: TokenKind.Invalid, Text: ['"', ..] });
        (this.visible, words, partial) = (visible, isTyping ? all[..^1] : all, isTyping ? all[^1].Text : "");
        quote = cursor.Style == ScalarStyle.DoubleQuoted ? "\\\"" : "\"";
        isClosed = restOfLine.Count(typed => typed == '"') % 2 == (cursor.Style == ScalarStyle.DoubleQuoted ? 0 : 1)
            && restOfLine.Contains('"');
    }

    private bool IsInQuotes => partial.StartsWith('"');

    public IEnumerable<CompletionOffer> Offers()
    {
        if (words is [.., { Text: "of" }])
            return visible.Visible(SymbolKind.Index).Where(index => !index.IsTemplate).Select(CompletionOffer.Of).Select(Quoted);
        var expected = Expected();
        var enumerations = expected is not null ? [expected]
            : IsInQuotes ? visible.Visible(SymbolKind.Enumeration).Select(symbol => symbol.Enumeration).OfType<Enumeration>() : [];
        var values = enumerations.SelectMany(enumeration => enumeration.Values.Select(value =>
            Quoted(new CompletionOffer(value, CompletionKind.EnumMember, new NameDescription($"\"{value}\"", enumeration.Name)))));
        return IsInQuotes ? values : values.Concat(Unquoted().Select(offer => offer with { Replaces = partial.Length }));
    }

    private IEnumerable<CompletionOffer> Unquoted() => words switch
    {
        [.., { Text: "." }] => visible.Find(SymbolKind.Table, Word.TableBefore(words, words.Length - 1)) switch
        {
            { IsCashFlows: true } => CompletionOffer.Words(["date", "amount"], CompletionKind.Field),
            var table => table?.Members.Select(CompletionOffer.Of) ?? [],
        },
        [.., { Text: "over" }] =>
            visible.Visible(SymbolKind.Table).Select(CompletionOffer.Of)
                .Concat(CompletionOffer.Words(["members", "parts", "last", "days from"])),
        [.., { Text: "over" }, { Text: "last" }] or [.., { Text: "day" or "every" or "through" }]
            or [.., { Text: "days" }, { Text: "from" }] or [.., not { Text: "." }, { Text: "to" }] => Operands(),
        [.., { Kind: TokenKind.Name or TokenKind.Number or TokenKind.Date or TokenKind.Text }]
            or [.., { Text: ")" or "]" or "true" or "false" or "none" }] =>
            CompletionOffer.Words(ExpressionTokenizer.Keywords.Except(Openers).Append("not in").Concat(Units)),
        _ => Operands(),
    };

    private IEnumerable<CompletionOffer> Operands()
    {
        var names = CompletionOffer.Words(Variables().Concat(visible.Locals.Select(name => name.Text)), CompletionKind.Variable)
            .Concat(visible.Names.Select(CompletionOffer.Of))
            .Concat(Builtins.Names.Select(name => new CompletionOffer(name.Name, CompletionKind.Variable, NameDescription.Of(name))));
        return names.DistinctBy(name => name.Label)
            .Concat(visible.Visible(SymbolKind.Table).Select(CompletionOffer.Of))
            .Concat(NameDescription.Functions.Select(function =>
                new CompletionOffer(function.Key, CompletionKind.Function, function.Value)))
            .Concat(CompletionOffer.Words(words.Length == 0 ? Openers.Concat(Schedules) : Openers));
    }

    /// <summary>The names that a <c>let</c> or a <c>solve</c> has given so far.</summary>
    private IEnumerable<string> Variables() => Enumerable.Range(2, Math.Max(words.Length - 2, 0)).Where(i => words[(i - 2)..(i + 1)] switch
    {
        [{ Kind: TokenKind.Let }, _, _] => true,
        [{ Text: "," }, { Kind: TokenKind.Name }, { Text: "=" }] => words[..i].Any(word => word.Kind == TokenKind.Let),
        [{ Text: "(" }, { Kind: TokenKind.Name }, { Text: "where" }] => i > 2 && words[i - 3].Text == "solve",
        _ => false,
    }).Select(i => words[i - 1].Text);

    private CompletionOffer Quoted(CompletionOffer offer) => IsInQuotes
        ? offer with { Text = isClosed ? offer.Text : offer.Text + quote, Replaces = partial.Length - 1 }
        : offer with { Text = quote + offer.Text + quote, Replaces = partial.Length };

    /// <summary>
    /// The enumeration that is due after a comparison, in the list of an <c>in</c>, as a table's key, or as a label of <c>match</c>.
    /// </summary>
    private Enumeration? Expected()
    {
        if (words is [.., { Text: "=" or "!=" or "<" or "<=" or ">" or ">=" }])
            return EnumerationBefore(words.Length - 1);
        var open = Word.Opening(words, words.Length);
        if (words is not [.., { Text: "[" or "," }] || open < 1)
            return null;
        var commas = Enumerable.Range(open, words.Length - open).Where(i => words[i].Text == "," && Word.Opening(words, i) == open)
            .ToList();
        return (words[open - 1].Text, words[open].Text) switch
        {
            ("in", "[") => EnumerationBefore(open > 1 && words[open - 2].Text == "not" ? open - 2 : open - 1),
            ("match", "(") => EnumerationBefore(commas[0]),
            (var name, "[") when visible.Find(SymbolKind.Table, name)?.Table is { } table =>
                table.Key.Skip(table.Instruments is null ? 0 : 1)
                .Select(key => table.Columns[key].Type.Enumeration).ElementAtOrDefault(commas.Count),
            _ => null,
        };
    }

    /// <summary>Has the binder type the operand that ends before a token.</summary>
    private Enumeration? EnumerationBefore(int end)
    {
        var start = end;
        while (start > 0
            && words[start - 1] is not ({ Kind: TokenKind.Keyword or TokenKind.EndOfLet, Text: not ("at" or "of") }
                or { Text: "(" or "[" or "," or "->" }))
            start = words[start - 1].Text is ")" or "]" ? Math.Max(Word.Opening(words, start - 1), 0) : start - 1;
        var text = string.Join(' ', words[start..end].Select(word => word.Text));
        if (visible.Row.FirstOrDefault(column => column.Name == text) is { Entry.Value: YamlScalar type })
            return visible.Find(SymbolKind.Enumeration, type.Text.Split(' ')[^1])?.Enumeration;

        var operand = new YamlScalar(text, ScalarStyle.Plain, new SourceSpan(new SourceText("", text), 0, text.Length));
        operand.Expression = text.Length == 0 ? null : ExpressionParser.Parse(operand, new DiagnosticBag());
        return new RuleBinder(visible.Scope, visible.File).Bind(new YamlEntry(operand, operand), text, null).Body.Type.Enumeration;
    }
}
