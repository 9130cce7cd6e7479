using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Data.Unread;

/// <summary>Compares rows from another file with a loaded table's.</summary>
internal sealed class RowComparison
{
    private readonly Table table;
    private readonly int[] keys, all;

    /// <summary>A digest of each row, by that of its date and key.</summary>
    private readonly Dictionary<long, long> rows = [];

    public RowComparison(Table table)
    {
        (this.table, keys, all) = (table, RowOrder.KeysOf(table.Schema), [.. Enumerable.Range(0, table.Columns.Length)]);
        for (var row = 0; row < table.Count; row++)
            rows[Digest(table.Columns, keys, row)] = Digest(table.Columns, all, row);
    }

    /// <summary>The first of the rows that the table lacks, or has with other values.</summary>
    public RowOrigin? FirstLacking(RowBuffer other)
    {
        for (var row = 0; row < other.Count; row++)
        {
            if (Agrees(other, row) != true)
                return other.OriginOf(row);
        }

        return null;
    }

    /// <summary>
    /// Whether the rows may be of the table's own series: most of those on its dates agree with it, or, if there are none, their
    /// figures are of its size.
    /// </summary>
    public bool IsSameSeries(RowBuffer other)
    {
        var shared = Enumerable.Range(0, other.Count).Select(row => Agrees(other, row)).Where(agrees => agrees is not null).ToList();
        if (shared.Count > 0)
            return 2 * shared.Count(agrees => agrees == true) >= shared.Count;
        return all.Where(column => table.Schema.Columns[column].Type.Kind == TypeKind.Number).All(column =>
            (Sizes(table.Columns[column]), Sizes(other.Columns[column])) is not ([_, ..] own, [_, ..] theirs)
            || (theirs[theirs.Count / 2] is var middle && middle >= own[0] / 2 && middle <= own[^1] * 2));

        static List<double> Sizes(IEnumerable<double> values) => [.. values.Where(double.IsFinite).Select(Math.Abs).Order()];
    }

    private static long Digest(TableColumn[] columns, int[] chosen, int row)
    {
        var digest = 0UL;
        foreach (var column in chosen)
        {
            digest = (digest ^ BitConverter.DoubleToUInt64Bits(columns[column][row] + 0.0)) * 0x9E3779B97F4A7C15;
            digest = (digest ^ (digest >> 32)) * 0xD6E8FEB86659FD93;
            digest ^= digest >> 32;
        }

        return (long)digest;
    }

    /// <summary>Null if the table has no row of that date and key.</summary>
    private bool? Agrees(RowBuffer other, int row) =>
        rows.TryGetValue(Digest(other.Columns, keys, row), out var own) ? own == Digest(other.Columns, all, row) : null;
}
