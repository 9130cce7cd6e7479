using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Advice;

namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Checks a YAML tree against a shape, and parses the expressions in it. Later passes skip what fails here.</summary>
internal sealed class ShapeChecker(DiagnosticBag diagnostics)
{
    // Through aliases one scalar may stand in many places.
    private readonly HashSet<YamlScalar> parsed = [];
    private bool takesBareValues;
    private bool isInRules;
    private int characters;

    /// <summary>Whether the expressions of bundled files are left to be parsed when they are first needed.</summary>
    public bool TrustsBundled { get; init; }

    /// <param name="node">The value to check.</param>
    /// <param name="shape">What it should be.</param>
    /// <param name="name">The key that it stands under, for messages.</param>
    /// <param name="place">Where that key is.</param>
    public void Check(YamlNode node, Shape shape, string name, SourceSpan place)
    {
        switch (shape, node)
        {
            case (_, YamlScalar { IsBroken: true }):
                break;
            case (_, YamlScalar { IsEmpty: true }):
            case (TextShape, YamlScalar { Text: "" }) when isInRules && name is not ("'about'" or "'title'" or "'source'"):
                diagnostics.Error(Code.WrongShape, place, $"{name} has no value", $"give it {Describe(shape)}, or remove the line");
                break;
            case (EitherShape { Short: WordShape only } either, YamlScalar scalar) when !only.Words.Contains(scalar.Text):
                Refuse(node, either.Long, name);
                break;
            case (EitherShape either, _):
                Check(node, either.For(node), name, place);
                break;
            case (TextShape, YamlScalar text):
                text.IsText = true;
                break;
            case (ExpressionShape, YamlScalar scalar):
                Parse(scalar);
                break;
            case (WordShape word, YamlScalar scalar):
                if (!word.Words.Contains(scalar.Text))
                {
                    diagnostics.Unknown(Code.BadValue, scalar.Span, $"{name} cannot be '{scalar.Text}'", scalar.Text, word.Words,
                        $"write {Describe(word)}");
                }

                break;
            case (ListShape list, YamlScalar or YamlSequence):
                foreach (var item in node is YamlSequence sequence ? sequence.Items : [node])
                    Check(item, list.Item, name, item.Span);
                break;
            case (NamedShape named, YamlMapping mapping):
                IndentationAdvice.Mend(mapping, shape, diagnostics);
                foreach (var entry in mapping.Entries)
                    Check(entry, named.Value);
                break;
            case (FieldsShape fields, YamlMapping mapping):
                IndentationAdvice.Mend(mapping, shape, diagnostics);
                CheckFields(mapping, fields, name, place);
                break;
            default:
                Refuse(node, shape, name);
                break;
        }
    }

    private void Check(YamlEntry entry, Shape shape) => Check(entry.Value, shape, $"'{entry.Name}'", entry.Key.Span);

    private void Parse(YamlScalar scalar)
    {
        if (!parsed.Add(scalar) || characters > RuleLimits.AllExpressions)
            return;
        if ((characters += Math.Min(scalar.Text.Length, RuleLimits.ExpressionLength)) > RuleLimits.AllExpressions)
        {
            throw new IndexDslException(new Diagnostic(Severity.Error, Code.OverLimit,
                $"together the expressions are over the limit of {RuleLimits.AllExpressions} characters", null, scalar.Span));
        }

        scalar.MayBeBareValue = takesBareValues && scalar.Text.AsSpan()
            .IndexOfAny("\"(*") < 0 && scalar.Text is [var first, ..] && char.IsLetterOrDigit(first)
            && !scalar.Text.Contains(',');
        if (scalar.IsParsedOnUse = TrustsBundled && !scalar.MayBeBareValue && SourceSet.IsBundled(scalar.Span.Source.Path))
            return;
        scalar.Expression ??= ExpressionParser.Parse(scalar, scalar.MayBeBareValue ? new DiagnosticBag() : diagnostics);
        if (scalar.Expression is not null)
            CommentAdvice.Warn(scalar, diagnostics);
    }

    private void Refuse(YamlNode node, Shape shape, string name)
    {
        var found = node switch { YamlMapping => "keys", YamlSequence => "a list", _ => "one value" };
        var help = (shape, node) switch
        {
            (ExpressionShape, YamlSequence) => "join tests with 'and' or 'or'; to test for several values, write: x in [a, b]",
            (FieldsShape file, _) when file["language"] is not null => "is this the right file? It should begin with 'language: 1'",
            (NamedShape or FieldsShape, YamlScalar scalar) when scalar.Text.Contains(':') =>
                "put a space after each colon, and each key on a line of its own",
            (NamedShape or FieldsShape, YamlSequence { IsInline: false, Items: [YamlMapping, ..] }) =>
                "remove the '- ' at the start of its lines",
            (NamedShape, _) => "give each one a name, on a line of its own: name: value",
            (FieldsShape fields, _) when fields.Fields.Any(field => field.IsRequired) =>
                $"write {{ {string.Join(", ", fields.Fields.Where(field => field.IsRequired).Select(field => $"{field.Key}: ..."))} }}",
            (FieldsShape index, YamlScalar other) when index["extends"] is not null =>
                $"to start from another, write {{ extends: {other.Text} }}",
            (TextShape, YamlMapping) => "if the text holds ': ', put it in single quotes",
            _ => null,
        };
        diagnostics.Error(Code.WrongShape, node.Span, $"{name} needs {Describe(shape)}, but has {found}", help);
    }

    private void CheckFields(YamlMapping mapping, FieldsShape shape, string name, SourceSpan place)
    {
        isInRules |= ReferenceEquals(shape, RuleFileShape.File);
        var hasStrangeKey = false;
        foreach (var entry in mapping.Entries)
        {
            if (shape[entry.Name] is null && (shape.Dated is null || DateOf(entry) is null)
                && !KeyAdvice.Report(entry, mapping, shape, name, diagnostics))
            {
                hasStrangeKey = true;
                continue;
            }

            var (field, outer) = (shape[entry.Name], takesBareValues);
            takesBareValues |= field is { TakesBareValues: true };
            Check(entry, field?.Shape ?? shape.Dated!);
            takesBareValues = outer;
        }

        // A key that is not known may be the one that is missing.
        foreach (var field in shape.Fields)
        {
            if (field.IsRequired && mapping[field.Key] is null && mapping[field.Unless ?? field.Key] is null && !hasStrangeKey)
            {
                var line = field.Shape is WordShape { Words: [var only] }
                    ? $"the line '{field.Key}: {only}'"
                    : $"'{field.Key}:' with {Describe(field.Shape)}";
                diagnostics.Error(Code.MissingKey, place, $"{name} lacks '{field.Key}'", $"add {line}. {field.About}");
            }
        }
    }

    /// <summary>The date of a key such as <c>from 2016-12-01</c>.</summary>
    public static Day? DateOf(YamlEntry entry) =>
        entry.Name.StartsWith(FieldsShape.DatedPrefix, StringComparison.Ordinal)
        && Day.TryParse(entry.Name.AsSpan(FieldsShape.DatedPrefix.Length).Trim(), out var day) && Day.InRange(day) ? day : null;

    private static string Describe(Shape shape) => shape switch
    {
        ExpressionShape => "an expression",
        WordShape word => string.Join(" or ", word.Words.Select(w => $"'{w}'")),
        ListShape => "a list, such as [a, b]",
        NamedShape => "lines of 'name: value' under it",
        FieldsShape fields => $"keys under it, such as '{(fields.Fields.FirstOrDefault(f => f.IsRequired) ?? fields.Fields[0]).Key}:'",
        EitherShape either => Describe(either.Short is WordShape ? either.Long : either.Short),
        _ => "text",
    };
}
