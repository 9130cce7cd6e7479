using System.Globalization;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Makes a table of the rows read: sorted, with one row for each date and key.</summary>
internal sealed class TableAssembler(TableSchema schema, TextCodes symbols, RowBuffer buffer, TableDiagnostics diagnostics)
{
    private const int RowsOfAThread = 1 << 20;

    private readonly int[] keys = RowOrder.KeysOf(schema);
    private readonly TableColumn[] columns = buffer.Columns;

    public Func<TableSchema, Table>? Instruments { get; init; }

    public Table Assemble(IReadOnlyList<string> files)
    {
        var (order, mayRepeat) = RowOrder.Of(schema, buffer, symbols);
        if (order is not null)
            Reorder(order);
        if (mayRepeat)
        {
            var count = DropDuplicates(order ??= [.. Enumerable.Range(0, buffer.Count)]);
            diagnostics.ThrowIfAny();
            Array.ForEach(columns, column => column.Length = count);
        }

        var places = order is null ? null : new PackedNumbers(order);
        return new Table(schema, columns, files, row => buffer.OriginOf(places?[row] ?? row));
    }

    // The values move four bytes at a time, by way of one spare array, so a large table needs little more than its own memory.
    private void Reorder(int[] order)
    {
        var spare = GC.AllocateUninitializedArray<int>(order.Length);
        var parts = Math.Min(1 + order.Length / RowsOfAThread, Environment.ProcessorCount);
        foreach (var column in columns)
        {
            var width = column.HasCodes ? 1 : 2;
            for (var word = 0; word < width; word++)
            {
                SideBySide.For(parts, part => Gather(column.Words[word..], width, order.AsSpan(Rows(part)), spare.AsSpan(Rows(part))));
                SideBySide.For(parts, part =>
                    Put(spare.AsSpan(Rows(part)), width, column.Words[(Rows(part).Start.Value * width + word)..]));
            }
        }

        Range Rows(int part) => (int)((long)order.Length * part / parts)..(int)((long)order.Length * (part + 1) / parts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<int> words, int width, ReadOnlySpan<int> order, Span<int> sorted)
    {
        for (var row = 0; row < order.Length; row++)
            sorted[row] = words[order[row] * width];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Put(ReadOnlySpan<int> sorted, int width, Span<int> words)
    {
        for (var row = 0; row < sorted.Length; row++)
            words[row * width] = sorted[row];
    }

    /// <summary>Closes up the rows that repeat the one before, and gives the number left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DropDuplicates(int[] order)
    {
        var count = Math.Min(order.Length, 1);
        for (var row = 1; row < order.Length; row++)
        {
            var key = keys.Length - 1;
            while (key >= 0 && columns[keys[key]][row].Equals(columns[keys[key]][count - 1]))
                key--;
            if (key < 0)
            {
                CheckAgreement(count - 1, row, order);
            }
            else if (count++ != row)
            {
                order[count - 1] = order[row];
                foreach (var values in columns)
                    values[count - 1] = values[row];
            }
        }

        return count;
    }

    private void CheckAgreement(int first, int second, int[] order)
    {
        var column = 0;
        while (column < columns.Length && columns[column][first].Equals(columns[column][second]))
            column++;
        if (column < columns.Length && !diagnostics.IsFull)
            ReportConflict(column, first, second, buffer.OriginOf(order[first]), buffer.OriginOf(order[second]));
    }

    private void ReportConflict(int column, int first, int second, RowOrigin there, RowOrigin here)
    {
        var key = string.Join(", ", keys.Select(k => $"{schema.Columns[k].Name} {Show(k, first)}"));
        var values = $"{schema.Columns[column].Name} is {Show(column, second)} here, but {Show(column, first)} at {there}";
        diagnostics.Path = here.File;
        diagnostics.Error("D030", keys.Length > 0 ? $"two rows for {key} differ: {values}" : $"two rows differ: {values}",
            "remove the row that is wrong", here.Line);
    }

    private string Show(int column, int row) => (schema.Columns[column], columns[column][row]) switch
    {
        (_, double.NaN) => "empty",
        ({ RefersTo: { } target }, var value) => TableDiagnostics.Quote(symbols[Instruments!(target).Columns[target.Key[0]][(int)value]]),
        ({ Type.Kind: TypeKind.Text }, var value) => TableDiagnostics.Quote(symbols[value]),
        ({ Type.Kind: TypeKind.Date }, var value) => ((Day)value).ToString(),
        ({ Type.Kind: TypeKind.Boolean }, var value) => value == 0 ? "false" : "true",
        ({ Type.Enumeration: { } members }, var value) => members.Values[(int)value],
        ({ IsPercent: true }, var value) => (value * 100).ToString("G15", CultureInfo.InvariantCulture),
        (_, var value) => value.ToString(CultureInfo.InvariantCulture),
    };
}
