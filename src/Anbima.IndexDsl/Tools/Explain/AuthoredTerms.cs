using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>
/// Tells the terms that an author wrote from those that the binder added, such as the <c>not</c> inside <c>all</c>.
/// An added term has no text of its own: it shares the span of its parent or of an operand.
/// </summary>
internal static class AuthoredTerms
{
    /// <summary>The operands worth a line: not literals, which the expression shows, nor the date, which the heading does.</summary>
    public static IEnumerable<Term> Parts(Term term) => term.Operands
        .SelectMany((operand, i) => IsInside(term, operand) || (i == 0 && IsChain(term, operand)) ? Parts(operand) : Written(operand))
        .Where(part => !IsEvident(part)).DistinctBy(part => (part.Node, part.Text));

    /// <summary>The term, or the written ones that it wraps.</summary>
    public static IEnumerable<Term> Written(Term term) => IsWrapper(term) ? term.Operands.SelectMany(Written) : [term];

    /// <summary>
    /// Whether a choice's test is the label of an arm of <c>steps</c> or <c>match</c>. Its first operand is then the subject.
    /// </summary>
    public static bool IsArm(Term test) => IsPlain(test) && test.Operands is [_, var label] && label.Span == test.Span;

    /// <summary>For a value as another index sees it (<c>of</c>, <c>over parts</c>), the value.</summary>
    public static Term? OtherIndex(Term term) =>
        IsPlain(term) && term.Operands is [var inner] && inner.Node == term.Node && term.Node.Value is null ? inner : null;

    public static bool IsEvident(Term term) =>
        IsPlain(term) && term.Operands.All(IsEvident) && term.Node.Operation is Constant or TextConstant or Today;

    /// <summary>Whether a term is a literal or a built-in name, with nothing under it.</summary>
    public static bool IsBare(Term term) => IsPlain(term) && term.Operands.Length == 0;

    private static bool IsPlain(Term term) => term.GetType() == typeof(Term);

    private static bool IsInside(Term term, Term operand) =>
        operand.Span == term.Span && (operand is ChoiceTerm || (IsPlain(operand) && OtherIndex(operand) is null));

    private static bool IsWrapper(Term term) =>
        IsPlain(term) && OtherIndex(term) is null && Array.Exists(term.Operands, operand => operand.Span == term.Span)
        && (term.Node.Operation is not Apply apply || apply.Function == Operators.Not || apply.Function == Operators.Negate
            || apply.Function == Operators.Multiply);

    // In a + b + c, the step a + b tells nobody anything.
    private static bool IsChain(Term term, Term first) =>
        IsPlain(term) && IsPlain(first) && first.Operands.Length == 2 && term.Operands.Length == 2
        && term.Node.Operation is Logic or Apply && Family(first) == Family(term);

    private static Operation Family(Term term) => term.Node.Operation switch
    {
        Apply apply when apply.Function == Operators.Subtract => new Apply(Operators.Add),
        Apply apply when apply.Function == Operators.Divide => new Apply(Operators.Multiply),
        var other => other,
    };
}
