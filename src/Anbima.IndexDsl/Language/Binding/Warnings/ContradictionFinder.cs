using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding.Warnings;

/// <summary>
/// Finds tests that no value can pass. For each thing that is compared with constants, it tries a value from every range that
/// they mark out, and leaves all else unknown. So it may miss a contradiction, but never invents one.
/// </summary>
internal static class ContradictionFinder
{
    private const int MostNodes = 120;

    public static bool In(IReadOnlyList<Node> tests)
    {
        var steps = Node.Walk(tests, IsLogic).Take(MostNodes + 1).ToList();
        if (steps.Count > MostNodes)
            return false;
        var atoms = tests.Concat(steps.SelectMany(step => step.Arguments)).Where(node => !IsLogic(node)).Distinct().ToList();
        steps.Sort((a, b) => a.Id.CompareTo(b.Id));
        return atoms.GroupBy(atom => Compared(atom)?.Subject ?? atom)
            .Any(subject => Trials(subject.Key, subject).All(value => Fails(subject, value)));

        bool Fails(IGrouping<Node, Node> subject, double value)
        {
            var known = subject.ToDictionary(atom => atom, bool? (atom) => Holds(atom, subject.Key, value));
            foreach (var step in steps)
            {
                var (first, last) = (known.GetValueOrDefault(step.Arguments[0]), known.GetValueOrDefault(step.Arguments[^1]));
                known[step] = step.Operation is not Logic logic ? !first : logic.Decisive ? first | last : first & last;
            }

            return tests.Any(test => known.GetValueOrDefault(test) == false);
        }
    }

    private static bool IsLogic(Node node) => node.Operation is Logic || (node.Operation is Apply apply && apply.Function == Operators.Not);

    private static IEnumerable<double> Trials(Node subject, IEnumerable<Node> atoms)
    {
        if (subject.Type == DataType.Boolean)
            return subject.Value is { } value ? [value] : [0, 1];
        var marks = atoms.Select(atom => Compared(atom)!.Value.Constant).Order().ToList();
        if (subject.Type.Enumeration is { } enumeration)
            return marks.SelectMany(rank => new[] { rank - 1, rank, rank + 1 }).Where(rank => rank >= 0 && rank < enumeration.Values.Count);
        return [double.MinValue, .. marks, .. marks.Zip(marks.Skip(1), (a, b) => (a + b) / 2), double.MaxValue];
    }

    private static bool Holds(Node atom, Node subject, double value)
    {
        if (atom == subject)
            return value != 0;
        var function = ((Apply)atom.Operation).Function;
        return function.Of(Array.ConvertAll(atom.Arguments, side => new[] { ValueOf(side) ?? value }))[0] == 1;
    }

    private static (Node Subject, double Constant)? Compared(Node atom) =>
        atom is { Operation: Apply { Function: var f }, Arguments: [var a, var b] }
            && (f == Operators.Equal || f == Operators.Less || f == Operators.AtMost)
            ? (ValueOf(a), ValueOf(b)) switch { (null, { } right) => (a, right), ({ } left, null) => (b, left), _ => null }
            : null;

    // Equal texts are one node, so its number can stand for the text.
    private static double? ValueOf(Node node) =>
        node.Operation is TextConstant ? node.Id : node.Value is { } value && !double.IsNaN(value) ? value : null;
}
