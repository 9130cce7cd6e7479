using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// Writes short runs of values, such as a bond's cash flows, from the first run to the last. Where there is room it writes eight at a
/// time and goes past the run's end, as the next run writes over that, and a loop of uneven length would cost more.
/// </summary>
internal static class Runs
{
    private const int Step = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill<T>(Span<T> to, int start, int end, T value)
        where T : struct
    {
        for (; start < end && start <= to.Length - Step; start += Step)
        {
            var eight = to.Slice(start, Step);
            eight[0] = eight[1] = eight[2] = eight[3] = eight[4] = eight[5] = eight[6] = eight[7] = value;
        }

        for (; start < end; start++)
            to[start] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<double> from, int first, Span<double> to, int start, int end)
    {
        for (; start < end && start <= to.Length - Step && first <= from.Length - Step; start += Step, first += Step)
            from.Slice(first, Step).CopyTo(to.Slice(start, Step));
        for (; start < end; start++, first++)
            to[start] = from[first];
    }
}
