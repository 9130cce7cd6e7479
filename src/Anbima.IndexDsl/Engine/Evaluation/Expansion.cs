using System.Runtime.CompilerServices;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>A frame made from another, whose row i gave the rows from <c>Starts[i]</c> up to <c>Starts[i + 1]</c>.</summary>
/// <param name="Frame">The new frame.</param>
/// <param name="Starts">One more than the other frame has rows.</param>
/// <param name="Absences">If some row of the other frame could give no rows, the absence for each such row, and 0 for the rest.</param>
internal sealed record Expansion(Frame Frame, int[] Starts, double[]? Absences)
{
    /// <summary>The row that gave each new row, or null if there is only one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[]? Owners(int[] starts)
    {
        if (starts.Length == 2)
            return null;
        var owners = new int[starts[^1]];
        for (int i = 0, row = 0; row < owners.Length; i++)
        {
            for (var end = starts[i + 1]; row < end; row++)
                owners[row] = i;
        }

        return owners;
    }
}
