using System.Runtime.CompilerServices;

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
