using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

// A branch that no row takes is not computed. One that many take is computed for all rows, which keeps its parts shareable.
internal sealed partial class Evaluator
{
    /// <summary>A replacement that fewer than one row in so many needs is computed for those rows alone.</summary>
    private const int Few = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column Choose(Node[] arguments, Frame frame)
    {
        var tests = Get(arguments[0], frame);
        if (tests.IsAll(tests[0]))
            return double.IsNaN(tests[0]) ? tests : Get(arguments[tests[0] == 1 ? 1 : 2], frame);
        ColumnReader then = Get(arguments[1], frame).Reader, other = Get(arguments[2], frame).Reader;
        var result = New(tests.Length, frame);
        Span<double> test = tests.Span, to = result.Span;
        for (var i = 0; i < test.Length; i++)
            to[i] = test[i] == 1 ? then[i] : test[i] == 0 ? other[i] : test[i];
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column Logic(double decisive, Node[] arguments, Frame frame)
    {
        var first = Get(arguments[0], frame);
        if (first.IsAll(decisive))
            return first;
        var second = Get(arguments[1], frame);
        if (first.IsAll(1 - decisive))
            return second;
        var result = New(Kernels.LengthFor([first, second]), frame);
        var to = result.Span;
        ColumnReader a = first.Reader, b = second.Reader;
        for (var i = 0; i < to.Length; i++)
            to[i] = a[i] == decisive || b[i] == decisive ? decisive : double.IsNaN(a[i]) ? a[i] : b[i];
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column Otherwise(Node[] arguments, Frame frame)
    {
        var first = Get(arguments[0], frame);
        if (first.FirstAbsent() < 0)
            return first;
        if (first.Length == 1)
            return Absent.IsReplaceable(first[0]) ? Get(arguments[1], frame) : first;

        var (result, lacking) = (New(first.Length, frame), new List<int>());
        var to = result.Span;
        first.Span.CopyTo(to);
        for (var i = 0; i < to.Length; i++)
        {
            if (Absent.IsReplaceable(to[i]))
                lacking.Add(i);
        }

        var isFew = lacking.Count * Few < to.Length && frame.Parent is not null && arguments[1].Column is null;
        var second = Get(arguments[1], isFew ? frame.Subset([.. lacking]) : frame).Reader;
        for (var k = 0; k < lacking.Count; k++)
            to[lacking[k]] = second[isFew ? k : lacking[k]];
        return result;
    }
}
