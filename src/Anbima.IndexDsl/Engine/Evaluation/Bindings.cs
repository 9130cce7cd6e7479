using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>The values of a frame's variables.</summary>
/// <param name="Source">A frame without variables, on which all that reads none is computed, and so only once.</param>
/// <param name="Rows">Each row's row in the source; null if they are the same.</param>
/// <param name="Values">A column for each slot. One that is not in use is empty.</param>
/// <param name="Load">About how many such rows one day takes.</param>
internal sealed record Bindings(Frame Source, int[]? Rows, Column[] Values, double Load)
{
    /// <summary>The most values that one part of a rule may take for one day.</summary>
    public const double MostLoad = 200_000_000;

    public static Bindings None(Frame frame) => new(frame, null, [], (double)frame.Count / Math.Max(frame.Root.Count, 1));

    public int SourceRow(int row) => Rows?[row] ?? row;

    public Bindings With(int slot, Column values)
    {
        var all = new Column[Math.Max(Values.Length, slot + 1)];
        Values.CopyTo(all, 0);
        all[slot] = values;
        return this with { Values = all };
    }

    /// <summary>Those of some of the rows.</summary>
    public Bindings Of(int[] rows) => this with { Rows = Rows is null ? rows : Array.ConvertAll(rows, SourceRow), Values = ValuesOf(rows) };

    /// <summary>Some rows of a frame without variables, each with the values of the row here that it stands under.</summary>
    /// <param name="starts">Where the rows under each of these begin, and where the last end.</param>
    public Frame Spread(Frame source, int[]? rows, int[] starts)
    {
        var values = Expansion.Owners(starts) is { } owners ? ValuesOf(owners) : Values;
        return (rows is null ? source : source.Subset(rows))
            .Holding(new Bindings(source, rows, values, Load * starts[^1] / (starts.Length - 1)));
    }

    private Column[] ValuesOf(int[] rows) => Array.ConvertAll(Values, Column (column) =>
    {
        if (column.Length <= 1)
            return column;
        var values = GC.AllocateUninitializedArray<double>(rows.Length);
        var from = column.Span;
        for (var i = 0; i < values.Length; i++)
            values[i] = from[rows[i]];
        return values;
    });
}
