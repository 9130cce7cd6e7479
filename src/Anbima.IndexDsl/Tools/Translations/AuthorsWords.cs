using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tools.Translations;

/// <summary>A name or a text that an author wrote, and that a page may show.</summary>
/// <param name="IsOptional">Whether it may well be the same in every language, as a code, a holiday or a clause's number is.</param>
internal sealed partial record AuthorsWords(string Text, SourceSpan Span, bool IsOptional)
{
    private static readonly HashSet<string> BuiltIn = [.. Builtins.Names.Select(name => name.Name), .. Builtins.Callable, "assumed"];

    /// <summary>All that a file brings in, each at its first place. An index's name is the same in every language.</summary>
    public static IEnumerable<AuthorsWords> In(Document file) => Under(null, file.Root, RuleFileShape.File).DistinctBy(words => words.Text);

    private static IEnumerable<AuthorsWords> Under(string? key, YamlNode node, Shape? shape) => (shape, node) switch
    {
        (EitherShape either, _) => Under(key, node, either.For(node)),
        (FieldsShape fields, YamlMapping mapping) =>
            mapping.Entries.SelectMany(entry => Under(entry.Name, entry.Value, fields[entry.Name]?.Shape ?? fields.Dated)),
        (NamedShape named, YamlMapping mapping) => mapping.Entries.SelectMany(entry =>
            Names(key, entry).Concat(Under(key == "enumerations" ? "values" : null, entry.Value, named.Value))),
        (ExpressionShape, YamlScalar { Expression: { } expression } scalar) =>
            expression.Walk().SelectMany(inside => Given(inside.Part, scalar)),
        _ when key is "title" or "about" or "source" or "methodology" or "values" => node.Scalars.Select(text => Of(text.Text, text.Span)),
        _ => [],
    };

    private static IEnumerable<AuthorsWords> Names(string? section, YamlEntry entry) => section switch
    {
        "indices" => [],
        "calendars" or "holidays" => [Of(entry.Name, entry.Key.Span) with { IsOptional = true }],
        "define" => entry.Name.Split(['(', ',', ')'], StringSplitOptions.RemoveEmptyEntries).Select(name => Of(name, entry.Key.Span)),
        "show" => [Of(AlertKeys.LocalName(entry.Name).Name, entry.Key.Span)],
        _ => [Of(entry.Name, entry.Key.Span)],
    };

    private static IEnumerable<AuthorsWords> Given(Expression part, YamlScalar scalar) => part switch
    {
        TextLiteral text => [Of(text.Value, scalar.SpanOf(text.Extent))],
        LetIn let => [Of(let.Name.Text, scalar.SpanOf(let.Name.Extent))],
        Call { Function.Text: "solve", Arguments: [{ Value: Name unknown }] } => [Of(unknown.Text, scalar.SpanOf(unknown.Extent))],
        _ => [],
    };

    private static AuthorsWords Of(string text, SourceSpan span) =>
        new(Translation.Key(text), span, BuiltIn.Contains(text.Trim()) || !Word().IsMatch(text));

    [GeneratedRegex(@"\p{L}\p{Ll}{2}")]
    private static partial Regex Word();
}
