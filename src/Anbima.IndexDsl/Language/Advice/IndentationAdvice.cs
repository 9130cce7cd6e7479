using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>
/// Lines that are indented too little are still valid YAML. This finds them, and moves them under the key that they belong to.
/// </summary>
internal static class IndentationAdvice
{
    public static void Mend(YamlMapping mapping, Shape shape, DiagnosticBag diagnostics)
    {
        var entries = mapping.Entries;
        for (var i = 0; i + 1 < entries.Count && !mapping.IsInline && !diagnostics.IsFull; i++)
        {
            var owner = entries[i];
            if (owner.Value is not (YamlScalar { IsEmpty: true } or YamlMapping { IsInline: false })
                || Under(shape, owner.Name) is not { } inner)
                continue;
            var count = 0;
            while (i + 1 + count < entries.Count && Strays(entries[i + 1 + count], shape, owner, inner))
                count++;
            if (count == 0)
                continue;

            var strays = entries.Skip(i + 1).Take(count).ToList();
            var moved = count == 1 ? "it" : $"it, and the keys down to '{strays[^1].Name}',";
            diagnostics.Error(Code.WrongShape, strays[0].Key.Span, $"'{strays[0].Name}' is not indented under '{owner.Name}'",
                $"put more spaces before {moved} than before '{owner.Name}'");
            var joined = new YamlMapping([.. (owner.Value as YamlMapping)?.Entries ?? [], .. strays], false, strays[0].Key.Span);
            mapping.Entries = entries = [.. entries.Take(i), new YamlEntry(owner.Key, joined), .. entries.Skip(i + 1 + count)];
        }
    }

    private static bool Strays(YamlEntry entry, Shape outer, YamlEntry owner, Shape inner)
    {
        var isOwnerEmpty = owner.Value is YamlScalar;
        if (outer is FieldsShape fields)
        {
            return fields[entry.Name] is null && !(fields.Dated is not null && ShapeChecker.DateOf(entry) is not null)
                && (inner is FieldsShape known ? Has(known, entry) : isOwnerEmpty);
        }

        // Among the author's own names, a key is astray only if it does not also make sense as a name.
        return inner is FieldsShape keys && Has(keys, entry) && (isOwnerEmpty || (entry.Value is YamlMapping { Entries: [var first, ..] }
            ? !Has(keys, first) : outer is NamedShape { Value: FieldsShape }));
    }

    private static bool Has(FieldsShape shape, YamlEntry entry) =>
        shape[entry.Name] is not null || (shape.Dated is not null && ShapeChecker.DateOf(entry) is not null);

    /// <summary>The shape of the keys that may stand under a key, if any may.</summary>
    private static Shape? Under(Shape shape, string key)
    {
        var inner = shape is NamedShape named ? named.Value : ((FieldsShape)shape)[key]?.Shape;
        inner = inner is EitherShape either ? either.Long : inner;
        return inner is NamedShape or FieldsShape ? inner : null;
    }
}
