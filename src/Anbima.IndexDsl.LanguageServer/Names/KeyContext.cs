using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>An entry of a file, with what may stand in it.</summary>
/// <param name="Keys">The keys that lead to it, its own last.</param>
/// <param name="Entry">The entry.</param>
/// <param name="Shape">What its value should be.</param>
/// <param name="Field">Its key's declaration, unless the key is the author's own.</param>
internal sealed record KeyContext(string[] Keys, YamlEntry Entry, Shape Shape, Field? Field)
{
    /// <summary>The value, where it is an expression, whether or not it parses.</summary>
    public YamlScalar? Formula => FormOf(Shape, isMapping: false) is ExpressionShape ? Entry.Value as YamlScalar : null;

    /// <summary>The entries directly inside it.</summary>
    public IEnumerable<KeyContext> Children => In(Entry.Value, Shape, Keys);

    public static IEnumerable<KeyContext> In(YamlNode node, Shape shape, string[] keys)
    {
        foreach (var entry in (node as YamlMapping)?.Entries ?? [])
        {
            if (Under(shape, entry.Name) is { } inner)
                yield return new KeyContext([.. keys, entry.Name], entry, inner,
                    (FormOf(shape, isMapping: true) as FieldsShape)?[entry.Name]);
        }
    }

    /// <summary>Every entry of a file that its shape allows, at any depth.</summary>
    public static IEnumerable<KeyContext> All(YamlNode root, Shape shape) => In(root, shape, []).SelectMany(WithDescendants);

    /// <summary>What may stand under a key; null if there is no such key.</summary>
    public static Shape? Under(Shape? shape, string key) => FormOf(shape, isMapping: true) switch
    {
        NamedShape named => named.Value,
        FieldsShape fields =>
            fields[key]?.Shape ?? (key.StartsWith(FieldsShape.DatedPrefix, StringComparison.Ordinal) ? fields.Dated : null),
        _ => null,
    };

    public static Shape? FormOf(Shape? shape, bool isMapping) =>
        shape is EitherShape either ? FormOf(isMapping ? either.Long : either.Short, isMapping) : shape;

    private static IEnumerable<KeyContext> WithDescendants(KeyContext context) =>
        context.Children.SelectMany(WithDescendants).Prepend(context);
}

/// <summary>A token of an expression, which need not parse.</summary>
internal sealed record Word(TokenKind Kind, string Text, Extent Extent)
{
    private static readonly ExpressionTokenizer Tokenizer = new();

    public static Word[] Split(string text) =>
        [.. Tokenizer.Tokenize(text).Select(token => new Word(token.Kind, token.ToStringValue(), ExpressionGrammar.ExtentOf(token)))];

    /// <summary>The place of the bracket that the one at <paramref name="close"/> closes; -1 if there is none.</summary>
    public static int Opening(Word[] words, int close)
    {
        for (int i = close - 1, depth = 1; i >= 0; i--)
        {
            depth += words[i].Text switch { ")" or "]" => 1, "(" or "[" => -1, _ => 0 };
            if (depth == 0)
                return i;
        }

        return -1;
    }

    /// <summary>The table's name in <c>table.</c> or <c>table[keys].</c>, given the place of the dot.</summary>
    public static string? TableBefore(Word[] words, int dot) =>
        words.ElementAtOrDefault((dot > 0 && words[dot - 1].Text == "]" ? Opening(words, dot - 1) : dot) - 1)?.Text;

    public SourceSpan In(YamlScalar scalar) => scalar.SpanOf(Extent);
}
