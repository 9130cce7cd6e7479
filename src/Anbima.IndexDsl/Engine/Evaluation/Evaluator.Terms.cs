using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// What errors and explanations ask as they walk the author's terms. A point is a frame of one row.
internal sealed partial class Evaluator
{
    public double ValueOf(Term term, Frame frame, int row = 0) => new Column(Evaluate(term.Node, frame))[row];

    /// <summary>The operand that gives a choice its value: the branch taken, or a test that has no value. Null if no case fits.</summary>
    public int? Decider(Term choice, Frame point)
    {
        var operands = choice.Operands;
        for (var i = 0; i + 1 < operands.Length; i += 2)
        {
            if (ValueOf(operands[i], point) is var test and not 0)
                return test == 1 ? i + 1 : i;
        }

        return operands.Length % 2 == 1 ? operands.Length - 1 : null;
    }

    /// <summary>The rows as the expression after a <c>let</c> sees them.</summary>
    public Frame Inside(LetTerm let, Frame frame) => frame.Holding(let.Slot, Evaluate(let.Operands[0].Node, frame));

    /// <summary>The point as the sides of a <c>solve</c> see it: at the root or, without one, where the search began.</summary>
    public Frame Inside(SolveTerm solve, Frame point)
    {
        var (root, bounds) = (ValueOf(solve, point), Array.ConvertAll(solve.Node.Arguments[2..], bound => Evaluate(bound, point)[0]));
        return point.Holding(((Solve)solve.Node.Operation).Slot,
            new[] { double.IsNaN(root) ? double.MinNumber(double.MaxNumber(0, bounds[0]), bounds[1]) : root });
    }

    /// <summary>The row of its table that a cell is read from; absent if there is none.</summary>
    public double RowOf(CellTerm cell, Frame point) =>
        cell.Row is not null ? Evaluate(cell.Row, point)[0] : cell.Node.Grain.Rows is null ? point.Instruments[0] : point.Keys[0];
}
