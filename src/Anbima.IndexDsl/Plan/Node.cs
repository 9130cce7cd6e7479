using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Plan;

/// <summary>What a value varies with: the day, the instrument of a universe, and the row of a table or of cash flows.</summary>
internal readonly record struct Grain(bool PerDay = false, TableSchema? Universe = null, RowSet? Rows = null)
{
    public Grain With(Grain other) => new(PerDay || other.PerDay, Universe ?? other.Universe, Rows ?? other.Rows);

    public override string ToString() => this switch
    {
        { Rows: not null } => $"per row of {Rows}",
        { Universe: not null } => $"per instrument of {Universe.Name}",
        _ => PerDay ? "per day" : "constant",
    };
}

/// <summary>
/// One step of the plan. A node has no name or position, and equal nodes are one object, so whatever two rules or two indices
/// have in common is computed once. <see cref="Term"/> ties nodes back to the text.
/// </summary>
internal sealed class Node(int id, Operation operation, DataType type, Node[] arguments)
{
    /// <summary>The node's number in its plan. It is higher than its arguments'.</summary>
    public int Id { get; } = id;

    public Operation Operation { get; } = operation;

    public DataType Type { get; } = type;

    public Node[] Arguments { get; } = arguments;

    public required Grain Grain { get; init; }

    /// <summary>Whether it reads a dated table, so that it cannot be known ahead of its day.</summary>
    public required bool ReadsData { get; init; }

    /// <summary>Whether it reads an index's level or portfolio.</summary>
    public required bool ReadsState { get; init; }

    /// <summary>Whether it can lack a value.</summary>
    public required bool IsOptional { get; init; }

    public required int Depth { get; init; }

    /// <summary>A bit for the slot of each <see cref="Variable"/> that it reads, and does not itself give a value.</summary>
    public required uint Variables { get; init; }

    /// <summary>Whether it has a value only where its variables have.</summary>
    public bool IsOpen => Variables != 0;

    /// <summary>The value, if it is known before any data is read. Text has none, as its code depends on the run.</summary>
    public double? Value => Operation is Constant constant ? constant.Value : null;

    /// <summary>The same value as a column.</summary>
    public double[]? Column { get; } = operation is Constant known ? [known.Value] : null;

    /// <summary>
    /// The work of a function that needs no calendar. It is kept here, as is <see cref="IsBoolean"/>, since fetching the operation and the
    /// type from memory took longer than computing a short column.
    /// </summary>
    public Kernel? Kernel { get; } = operation is Apply { Calendar: null } apply ? apply.Function.Kernel : null;

    public bool IsBoolean { get; } = type.Kind == TypeKind.Boolean;

    public override int GetHashCode() => Id;

    /// <summary>The nodes and all below them, each once. A node that <paramref name="enter"/> refuses is left out, with its own.</summary>
    public static IEnumerable<Node> Walk(IEnumerable<Node> roots, Func<Node, bool>? enter = null)
    {
        var (seen, waiting) = (new HashSet<Node>(), new Stack<Node>(roots));
        while (waiting.TryPop(out var node))
        {
            if (enter?.Invoke(node) == false || !seen.Add(node))
                continue;
            yield return node;
            foreach (var argument in node.Arguments)
                waiting.Push(argument);
        }
    }
}
