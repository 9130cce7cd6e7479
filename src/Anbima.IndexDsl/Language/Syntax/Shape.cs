namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>What may stand at a place in a YAML file. The checker, the formatter, the editor and the JSON Schema all read this.</summary>
internal abstract record Shape
{
    public static readonly Shape Text = new TextShape();
    public static readonly Shape Formula = new ExpressionShape();
    public static readonly Shape Flag = new WordShape(["yes", "no", "true", "false"]);
}

internal sealed record TextShape : Shape;

internal sealed record ExpressionShape : Shape;

internal sealed record WordShape(IReadOnlyList<string> Words) : Shape;

/// <summary>A list, or one item alone.</summary>
internal sealed record ListShape(Shape Item) : Shape;

/// <summary>A mapping whose keys are the author's own names.</summary>
internal sealed record NamedShape(Shape Value) : Shape;

/// <summary>A mapping with fixed keys and, if <paramref name="Dated"/> is given, keys of the form <c>from 2016-12-01</c>.</summary>
internal sealed record FieldsShape(IReadOnlyList<Field> Fields, Shape? Dated = null) : Shape
{
    public const string DatedPrefix = "from ";

    public Field? this[string key]
    {
        get
        {
            for (var i = 0; i < Fields.Count; i++)
            {
                if (Fields[i].Key == key)
                    return Fields[i];
            }

            return null;
        }
    }
}

/// <summary>A short form (a scalar or a list), or a long one (a mapping).</summary>
internal sealed record EitherShape(Shape Short, Shape Long) : Shape
{
    public Shape For(YamlNode node) => node is YamlMapping ? Long : Short;
}

internal sealed record Field(string Key, Shape Shape, string About, bool IsRequired = false)
{
    /// <summary>
    /// Whether a value under it may be a member of an enumeration without quotes, such as <c>A+</c>, and so no expression.
    /// </summary>
    public bool TakesBareValues { get; init; }

    /// <summary>Another key, with which a required one is not needed.</summary>
    public string? Unless { get; init; }
}
