using System.Globalization;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>A loaded table as the ledger stores it: each row a JSON array, in the units of the files, filed under its month.</summary>
internal sealed class InputRows(Table table, Dataset data)
{
    private readonly TableSchema schema = table.Schema;
    private readonly Dictionary<double, string>[] words = [.. table.Columns.Select(_ => new Dictionary<double, string>())];

    /// <summary>The name under which a table is stored. Rule files may read one file with different columns.</summary>
    public static string LayoutOf(TableSchema schema) =>
        $"{schema.Name}({string.Join(", ", schema.Columns.Select(column => $"{column.Name} {KindOf(column)}"))})";

    /// <summary>A day's month, as yyyy-mm.</summary>
    public static string MonthOf(Day day) => day.ToString()[..7];

    /// <summary>
    /// The rows of each month, and a digest that tells whether they have changed. Rows without a date are under the empty name.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<string, MonthRows> Months()
    {
        var (months, byDay, hashes) = (new Dictionary<string, MonthRows>(), new MonthRows?[Day.Last - Day.First + 1], Hashes());
        var dates = schema.DateColumn < 0 ? null : table.Columns[schema.DateColumn];
        for (var row = 0; row < hashes.Length; row++)
        {
            ref var month = ref byDay[dates is null ? 0 : (int)dates[row] - Day.First];
            if (month is null && (dates is null ? "" : MonthOf((Day)dates[row])) is var name && !months.TryGetValue(name, out month))
                months[name] = month = new MonthRows();
            month.Rows.Add(row);
            month.Digest += (long)hashes[row];
        }

        return months;
    }

    public string Line(int row) => $"[{string.Join(',', table.Columns.Select((values, column) => Cell(column, values[row])))}]";

    private static string KindOf(ColumnSchema column) => column switch
    {
        { RefersTo: not null } => "text",
        { IsPercent: true } => "percent",
        { Type.Kind: TypeKind.Number } => "number",
        { Type.Kind: TypeKind.Date } => "date",
        { Type.Kind: TypeKind.Boolean } => "boolean",
        { Type.Kind: TypeKind.Enumeration } => "word",
        _ => "text",
    };

    // SplitMix64's finaliser. The digest only saves comparing months that are the same; the hash chain is what guards the rows.
    private static ulong Mix(ulong hash, ulong value)
    {
        var mixed = (hash ^ value) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>The number in % that reads back as this fraction. Multiplying by 100 may miss it by a bit.</summary>
    private static double InPercent(double fraction)
    {
        var near = fraction * 100;
        var plain = double.Parse(near.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        foreach (var candidate in (ReadOnlySpan<double>)[plain, near, Math.BitIncrement(near), Math.BitDecrement(near)])
        {
            if (candidate / 100 == fraction)
                return candidate;
        }

        return near;
    }

    // Codes of texts and rows of instruments differ from one load to the next, so their words are hashed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] Hashes()
    {
        var hashes = new ulong[table.Count];
        for (var column = 0; column < table.Columns.Length; column++)
        {
            var (values, isWord) = (table.Columns[column], KindOf(schema.Columns[column]) is "text" or "word");
            var (last, hash) = (double.NaN, 0UL);
            for (var row = 0; row < hashes.Length; row++)
            {
                if (values[row] != last)
                {
                    last = values[row];
                    hash = double.IsNaN(last) ? ulong.MaxValue
                        : isWord ? HashOf(Cell(column, last))
                        : BitConverter.DoubleToUInt64Bits(last);
                }

                hashes[row] = Mix(hashes[row], hash);
            }
        }

        return hashes;

        static ulong HashOf(string text) => text.Aggregate(0UL, (hash, letter) => Mix(hash, letter));
    }

    private string Cell(int index, double value)
    {
        var column = schema.Columns[index];
        if (double.IsNaN(value))
            return "null";
        if (column is { RefersTo: null, Type.Kind: TypeKind.Number })
            return (column.IsPercent ? InPercent(value) : value).ToString(CultureInfo.InvariantCulture);
        return words[index].TryGetValue(value, out var known) ? known : words[index][value] = column switch
        {
            { RefersTo: { } universe } => JsonLists.Quote(data.Symbols[data[universe].Columns[universe.Key[0]][(int)value]]),
            { Type.Kind: TypeKind.Boolean } => value == 1 ? "true" : "false",
            { Type.Kind: TypeKind.Date } => JsonLists.Quote(((Day)value).ToString()),
            { Type.Enumeration: { } members } => JsonLists.Quote(members.Values[(int)value]),
            _ => JsonLists.Quote(data.Symbols[value]),
        };
    }
}

internal sealed class MonthRows
{
    public List<int> Rows { get; } = [];

    public long Digest { get; set; }
}
