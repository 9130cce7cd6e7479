using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Anbima.IndexDsl.Core.Values;

/// <summary>A running sum that keeps what each addition rounds off (Knuth's two-sum), so its error does not grow with its length.</summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => double.IsFinite(sum) ? sum + lost : sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        var next = sum + value;
        var taken = next - sum;
        lost += sum - (next - taken) + (value - taken);
        sum = next;
    }
}

/// <summary>Two such sums, with the same bits, in the time of one.</summary>
internal struct CompensatedPair
{
    private Vector128<double> sum;
    private Vector128<double> lost;

    public readonly double First => double.IsFinite(sum[0]) ? sum[0] + lost[0] : sum[0];

    public readonly double Second => double.IsFinite(sum[1]) ? sum[1] + lost[1] : sum[1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double first, double second)
    {
        var value = Vector128.Create(first, second);
        var next = sum + value;
        var taken = next - sum;
        lost += sum - (next - taken) + (value - taken);
        sum = next;
    }
}
