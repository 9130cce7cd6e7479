namespace Anbima.IndexDsl.Data;

/// <summary>A table's rows in the order in which they were read, by column.</summary>
internal sealed class RowBuffer
{
    private const int FirstCapacity = 256;

    private readonly List<string> paths = [];
    private readonly List<int> starts = [];
    private int[] lines = [];
    private int expected;

    public RowBuffer(int width)
    {
        Columns = new double[width][];
        Array.Fill(Columns, []);
    }

    /// <summary>The values, with room to spare past <see cref="Count"/>.</summary>
    public double[][] Columns { get; }

    public int Count { get; private set; }

    public void Begin(string path, int expectedRows)
    {
        paths.Add(path);
        starts.Add(Count);
        expected = Count + expectedRows;
    }

    /// <summary>Makes room for a row, and gives its place.</summary>
    public int Add(int line)
    {
        if (Count == lines.Length)
            Grow();
        lines[Count] = line;
        return Count++;
    }

    public RowOrigin OriginOf(int row) => new(paths[starts.FindLastIndex(start => start <= row)], lines[row]);

    // A file's count of lines is believed in steps, so that one of empty lines reserves little and a large one is copied while small.
    private void Grow()
    {
        if (Count >= TableLimits.Rows)
            throw TableLimits.Exceeded("the length of this table", $"{TableLimits.Rows} rows", paths[^1]);
        var wanted = expected > Count ? Math.Min(expected, 512L * Count) : 2L * Count;
        var capacity = (int)Math.Clamp(wanted, FirstCapacity, TableLimits.Rows);
        Array.Resize(ref lines, capacity);
        for (var column = 0; column < Columns.Length; column++)
        {
            var grown = GC.AllocateUninitializedArray<double>(capacity);
            Array.Copy(Columns[column], grown, Count);
            Columns[column] = grown;
        }
    }
}
