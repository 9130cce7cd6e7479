using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;

namespace Anbima.IndexDsl.Syntax;

/// <summary>Checks a YAML tree against a shape, and parses the expressions in it. Later passes skip what fails here.</summary>
internal sealed class ShapeChecker(DiagnosticBag diagnostics)
{
    private bool takesBareValues;

    /// <param name="node">The value to check.</param>
    /// <param name="shape">What it should be.</param>
    /// <param name="name">The key that it stands under, for messages.</param>
    /// <param name="place">Where that key is.</param>
    public void Check(YamlNode node, Shape shape, string name, SourceSpan place)
    {
        switch (shape, node)
        {
            case (_, YamlScalar { Text: "", Style: YamlDotNet.Core.ScalarStyle.Plain }):
                diagnostics.Error(Code.WrongShape, place, $"{name} has no value", $"give it {Describe(shape)}, or remove the line");
                break;
            case (EitherShape either, _):
                Check(node, either.For(node), name, place);
                break;
            case (TextShape, YamlScalar text):
                text.IsText = true;
                break;
            case (ExpressionShape, YamlScalar scalar):
                scalar.MayBeBareValue = takesBareValues && scalar.Text.AsSpan().IndexOfAny("\"(*") < 0;
                scalar.Expression ??= ExpressionParser.Parse(scalar, scalar.MayBeBareValue ? new DiagnosticBag() : diagnostics);
                break;
            case (WordShape word, YamlScalar scalar):
                if (!word.Words.Contains(scalar.Text))
                    diagnostics.Unknown(Code.BadValue, scalar.Span, $"{name} cannot be '{scalar.Text}'", scalar.Text, word.Words, $"write {Describe(word)}");
                break;
            case (ListShape list, YamlScalar or YamlSequence):
                foreach (var item in node is YamlSequence sequence ? sequence.Items : [node])
                    Check(item, list.Item, name, item.Span);
                break;
            case (NamedShape named, YamlMapping mapping):
                foreach (var entry in mapping.Entries)
                    Check(entry, named.Value);
                break;
            case (FieldsShape fields, YamlMapping mapping):
                CheckFields(mapping, fields, name, place);
                break;
            default:
                var found = node switch { YamlMapping => "keys", YamlSequence => "a list", _ => "one value" };
                diagnostics.Error(Code.WrongShape, node.Span, $"{name} needs {Describe(shape)}, but has {found}");
                break;
        }
    }

    private void Check(YamlEntry entry, Shape shape) => Check(entry.Value, shape, $"'{entry.Name}'", entry.Key.Span);

    private void CheckFields(YamlMapping mapping, FieldsShape shape, string name, SourceSpan place)
    {
        foreach (var entry in mapping.Entries)
        {
            if (shape[entry.Name] is { } field)
            {
                var outer = takesBareValues;
                takesBareValues |= field.TakesBareValues;
                Check(entry, field.Shape);
                takesBareValues = outer;
            }
            else if (shape.Dated is { } dated && entry.Name.StartsWith(FieldsShape.DatedPrefix, StringComparison.Ordinal))
            {
                if (DateOf(entry) is null)
                    diagnostics.Error(Code.BadValue, entry.Key.Span, $"'{entry.Name}' does not give a date", "write year-month-day, as in 'from 2016-12-01'");
                Check(entry, dated);
            }
            else
            {
                var keys = shape.Fields.Select(f => f.Key).ToList();
                var help = $"the keys here are: {string.Join(", ", keys)}{(shape.Dated is null ? "" : ", from <date>")}";
                var meant = diagnostics.Unknown(Code.UnknownKey, entry.Key.Span, $"{name} has no key '{entry.Name}'", entry.Name, keys, help);
                if (meant is not null && mapping[meant] is null)
                {
                    entry.Name = meant;
                    Check(entry, shape[meant]!.Shape);
                }
            }
        }

        foreach (var field in shape.Fields)
        {
            if (field.IsRequired && mapping[field.Key] is null)
                diagnostics.Error(Code.MissingKey, place, $"{name} lacks '{field.Key}'", $"add '{field.Key}:' with {Describe(field.Shape)}. {field.About}");
        }
    }

    /// <summary>The date of a key such as <c>from 2016-12-01</c>.</summary>
    public static int? DateOf(YamlEntry entry) =>
        entry.Name.StartsWith(FieldsShape.DatedPrefix, StringComparison.Ordinal)
        && Days.TryParse(entry.Name.AsSpan(FieldsShape.DatedPrefix.Length).Trim(), out var day) && Days.InRange(day) ? day : null;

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
