using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>A table's rows in the order in which they were read, by column.</summary>
internal sealed class RowBuffer
{
    private const int FirstCapacity = 256;

    /// <summary>Each row that is not on the line after the row before, and where it is.</summary>
    private readonly List<(int Row, RowOrigin Origin)> jumps = [];

    /// <summary>For a part, its first row; null for a whole table.</summary>
    private readonly int? first;

    private string path = "";
    private int capacity, expected, nextLine = -1;

    public RowBuffer(TableSchema schema) => Columns = [.. schema.Columns.Select(column => new TableColumn(column))];

    private RowBuffer(RowBuffer whole, int first, int rows) =>
        (Columns, path, this.first, Count, capacity) = (whole.Columns, whole.path, first, first, first + rows);

    /// <summary>The values. Their lengths are right once <see cref="End"/> has been called.</summary>
    public TableColumn[] Columns { get; }

    public int Count { get; private set; }

    public void Begin(string file, int expectedRows) => (path, nextLine, expected) = (file, -1, Count + expectedRows);

    /// <summary>Makes room for a row, and gives its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int line)
    {
        if (Count == capacity)
            Grow();
        if (line != nextLine)
            jumps.Add((Count, new RowOrigin(path, line)));
        nextLine = line + 1;
        return Count++;
    }

    /// <summary>Room for the coming rows in parts of up to these sizes, each of which a thread may fill.</summary>
    public RowBuffer[] Split(IReadOnlyList<int> sizes)
    {
        var (parts, end) = (new RowBuffer[sizes.Count], Count);
        if ((long)Count + sizes.Sum() > capacity)
            Reserve(Math.Max((long)Count + sizes.Sum(), 2L * Count));
        for (var i = 0; i < parts.Length; end += sizes[i++])
            parts[i] = new RowBuffer(this, end, Math.Min(sizes[i], Math.Max(capacity - end, 0)));
        return parts;
    }

    /// <summary>Takes the rows of the next part as its own.</summary>
    public void Join(RowBuffer part)
    {
        var (start, rows) = (part.first!.Value, part.Count - part.first.Value);
        foreach (var column in start == Count ? [] : Columns)
            column.Move(start, Count, rows);
        jumps.AddRange(part.jumps.Select(jump => (jump.Row - start + Count, jump.Origin)));
        (Count, nextLine) = (Count + rows, -1);
    }

    public void End() => Array.ForEach(Columns, column => column.Length = Count);

    public RowOrigin OriginOf(int row)
    {
        var (low, high) = (0, jumps.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = jumps[middle].Row <= row ? (middle, high) : (low, middle - 1);
        }

        return jumps[low].Origin with { Line = jumps[low].Origin.Line + row - jumps[low].Row };
    }

    // A file's count of lines is believed in steps, so that one of empty lines reserves little and a large one is copied while small.
    private void Grow()
    {
        if (Count >= TableLimits.Rows || first is not null)
            throw TableLimits.Exceeded("the length of this table", $"{TableLimits.Rows} rows", path);
        Reserve(expected > Count ? Math.Min(expected, 512L * Count) : 2L * Count);
    }

    private void Reserve(long rows)
    {
        capacity = (int)Math.Clamp(rows, FirstCapacity, TableLimits.Rows);
        foreach (var column in Columns)
            column.Grow(capacity, Count);
    }
}
