using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Plan;

/// <summary>
/// A piece of a rule as its author wrote it, and the node that computes it. Evaluation reads only nodes; terms let errors,
/// explanations and comparisons speak in the author's words. This class itself serves for literals, operators and functions.
/// </summary>
internal class Term(Node node, SourceSpan span, params Term[] operands)
{
    public Node Node { get; } = node;

    public SourceSpan Span { get; } = span;

    public Term[] Operands { get; } = operands;

    public int Depth { get; } = DepthOf(operands);

    public DataType Type => Node.Type;

    public bool IsError => Type.Kind == TypeKind.Error;

    /// <summary>The text as written, on one line.</summary>
    public string Text => string.Join(' ', Span.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static int DepthOf(Term[] operands)
    {
        var deepest = 0;
        foreach (var operand in operands)
            deepest = Math.Max(deepest, operand.Depth);
        return deepest + 1;
    }
}

/// <summary>A use of a definition. Its one operand is the definition's body, with the arguments in place.</summary>
internal sealed class ReferenceTerm(SourceSpan span, Rule rule) : Term(rule.Node, span, rule.Body)
{
    public Rule Rule { get; } = rule;
}

/// <summary>
/// An <c>if</c>, <c>steps</c>, <c>match</c> or dated rule. Operands are a test and its value, in turns, then the value for the rest if any.
/// </summary>
internal sealed class ChoiceTerm(Node node, SourceSpan span, params Term[] operands) : Term(node, span, operands);

/// <summary>An <c>otherwise</c>. Operands: the value, and its replacement.</summary>
internal sealed class FallbackTerm(Node node, SourceSpan span, Term first, Term second) : Term(node, span, first, second);

/// <summary>An <c>at</c> or <c>previous</c>. Operands: the value, and its date.</summary>
internal sealed class ShiftTerm(Node node, SourceSpan span, Term value, Term date) : Term(node, span, value, date);

/// <summary>
/// A cell of an input table. Operands are its keys. Without <paramref name="row"/>, the row is the instrument's or the aggregate's.
/// </summary>
internal sealed class CellTerm(Node node, SourceSpan span, TableSchema table, int column, Node? row, params Term[] keys)
    : Term(node, span, keys)
{
    public TableSchema Table { get; } = table;

    public int Column { get; } = column;

    public Node? Row { get; } = row;
}

/// <summary>An aggregate. Its operands are those that are evaluated for each row, and then the ends of its window, if it has any.</summary>
internal sealed class AggregateTerm(Node node, SourceSpan span, Aggregate aggregate, Term[] values, Term? filter, Term[] ends)
    : Term(node, span, [.. values, .. filter is null ? [] : new[] { filter }, .. ends])
{
    public Aggregate Aggregate { get; } = aggregate;

    public Term? Filter { get; } = filter;

    /// <summary>The first and last date of a window between dates.</summary>
    public Term[] Ends { get; } = ends;

    public Term[] OfEachRow => Operands[..^Ends.Length];
}

/// <summary>A <c>let</c>. Operands: the value, and the expression in which it has a name.</summary>
internal sealed class LetTerm(Node node, SourceSpan span, string name, int slot, Term value, Term body) : Term(node, span, value, body)
{
    public string Name { get; } = name;

    public int Slot { get; } = slot;
}

/// <summary>A use of the name that a <c>let</c> or a <c>solve</c> gives.</summary>
internal sealed class VariableTerm(Node node, SourceSpan span) : Term(node, span);

/// <summary>A <c>solve</c>. Operands: the two sides, and then any bounds.</summary>
internal sealed class SolveTerm(Node node, SourceSpan span, string unknown, params Term[] operands) : Term(node, span, operands)
{
    public string Unknown { get; } = unknown;
}

/// <summary>A carried value. Operands: its first date, its value then, and its value on each later day.</summary>
internal sealed class CarriedTerm(Node node, SourceSpan span, Term on, Term first, Term step) : Term(node, span, on, first, step);
