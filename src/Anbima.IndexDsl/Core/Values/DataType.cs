namespace Anbima.IndexDsl.Core.Values;

internal enum TypeKind
{
    /// <summary>The type of an expression with a reported mistake. It fits anywhere, so one mistake gives one message.</summary>
    Error,

    /// <summary>The type of <c>none</c>, which fits anywhere.</summary>
    None,
    Number,
    Boolean,
    Text,
    Date,
    Days,
    BusinessDays,
    Months,
    Enumeration,
}

/// <summary>
/// The type of a value. Every value is held as a double: a boolean as 0 or 1, a date as its day number, a period as its count,
/// text as its code in the run's symbols, a member of an enumeration as its rank, and no value as one of <see cref="Absent"/>.
/// </summary>
internal sealed record DataType(TypeKind Kind, Enumeration? Enumeration = null)
{
    public static readonly DataType Error = new(TypeKind.Error);
    public static readonly DataType None = new(TypeKind.None);
    public static readonly DataType Number = new(TypeKind.Number);
    public static readonly DataType Boolean = new(TypeKind.Boolean);
    public static readonly DataType Text = new(TypeKind.Text);
    public static readonly DataType Date = new(TypeKind.Date);
    public static readonly DataType Days = new(TypeKind.Days);
    public static readonly DataType BusinessDays = new(TypeKind.BusinessDays);
    public static readonly DataType Months = new(TypeKind.Months);

    public bool IsPeriod => Kind is TypeKind.Days or TypeKind.BusinessDays or TypeKind.Months;

    public bool IsOrdered => Kind is TypeKind.Number or TypeKind.Date || IsPeriod || Enumeration is { IsOrdered: true };

    /// <summary>The type as it reads in a sentence: "a number".</summary>
    public string InWords => Kind switch
    {
        TypeKind.Boolean => "a yes-or-no value",
        TypeKind.Text or TypeKind.None => ToString(),
        TypeKind.Enumeration => $"a value of {this}",
        _ => $"a {this}",
    };

    public override string ToString() => Kind switch
    {
        TypeKind.Enumeration => Enumeration!.Name,
        TypeKind.Days => "period in days",
        TypeKind.BusinessDays => "period in business days",
        TypeKind.Months => "period in months",
        _ => Kind.ToString().ToLowerInvariant(),
    };
}
