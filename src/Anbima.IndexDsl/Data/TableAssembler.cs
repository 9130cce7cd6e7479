using System.Globalization;
using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>Makes a table of the rows read: sorted, with one row for each date and key.</summary>
internal sealed class TableAssembler(TableSchema schema, TextCodes symbols, RowBuffer buffer, TableDiagnostics diagnostics)
{
    private readonly int[] keys = RowOrder.KeysOf(schema);
    private readonly double[][] columns = new double[schema.Columns.Count][];

    public Func<TableSchema, Table>? Instruments { get; init; }

    public Table Assemble(IReadOnlyList<string> files)
    {
        var order = RowOrder.Of(schema, buffer, symbols);

        // Each column is sorted into the array that the one before has left, so a large table is never held twice.
        double[] spare = [];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = spare.Length == order.Length ? spare : GC.AllocateUninitializedArray<double>(order.Length);
            (spare, buffer.Columns[column]) = (buffer.Columns[column], []);
            Gather(spare, order, columns[column]);
        }

        var count = DropDuplicates(order);
        diagnostics.ThrowIfAny();
        for (var column = 0; column < columns.Length; column++)
            Array.Resize(ref columns[column], count);
        return new Table(schema, columns, files, row => buffer.OriginOf(order[row]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(double[] values, int[] order, double[] sorted)
    {
        for (var row = 0; row < order.Length; row++)
            sorted[row] = values[order[row]];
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
