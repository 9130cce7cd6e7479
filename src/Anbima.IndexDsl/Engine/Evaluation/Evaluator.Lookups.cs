using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Values that are fetched: from a coarser frame, from a frame without days, or from a table.
internal sealed partial class Evaluator
{
    private Column Inherit(Column ofParent, Frame frame)
    {
        if (ofParent.Length == 1 || frame.HasOneRowEach)
            return ofParent;
        var result = New(frame.Count, frame);
        frame.Inherit(ofParent.Span, result.Span);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column Gather(Column column, int[] rows, Frame frame)
    {
        if (column.Length == 1)
            return column;
        var result = New(rows.Length, frame);
        Span<double> from = column.Span, to = result.Span;
        for (var i = 0; i < rows.Length; i++)
            to[i] = from[rows[i]];
        return result;
    }

    /// <summary>For each row, the value of its instrument or of its row in a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column ByKey(Column column, Frame frame)
    {
        if (column.Length == 1)
            return column;
        if (frame is not { Firsts: { } firsts, Starts: { } starts } || frame.Count < firsts.Length)
            return Gather(column, frame.Keys, frame);
        if (firsts is [var only])
            return column.Slice(only, frame.Count);
        var result = New(frame.Count, frame);
        Span<double> from = column.Span, to = result.Span;
        for (var i = 0; i < firsts.Length; i++)
            Runs.Copy(from, firsts[i], to, starts[i], starts[i + 1]);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column ByKey(TableColumn column, Frame frame)
    {
        if (!column.HasCodes)
            return ByKey(new Column(column.Numbers, 0, column.Length), frame);
        var (result, codes, keys) = (New(frame.Count, frame), column.Codes, frame.Keys);
        var to = result.Span;
        for (var i = 0; i < to.Length; i++)
            to[i] = TableColumn.ValueOf(codes[keys[i]]);
        return result;
    }

    private Column FindRows(FindRow find, Node[] keys, Frame frame)
    {
        var result = New(frame.Count, frame);
        IndexOf(find.Table).Find(frame, GetAll(keys, frame), find.LatestOf, KnownUntil, result.Span);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column Cells(TableColumn column, Column rows, Frame frame)
    {
        if (column.Length == 0)
            return rows;
        var (result, numbers, codes) = (New(rows.Length, frame), column.Numbers, column.Codes);
        Span<double> from = rows.Span, to = result.Span;
        for (var i = 0; column.HasCodes && i < from.Length; i++)
            to[i] = double.IsNaN(from[i]) ? from[i] : TableColumn.ValueOf(codes[double.ConvertToIntegerNative<int>(from[i])]);

        // Without a branch, the processor can wait for many cells of a large table at once. A row that is not there reads the first.
        for (var i = column.HasCodes ? from.Length : 0; i < from.Length; i++)
        {
            var row = Vector128.CreateScalarUnsafe(from[i]);
            var isThere = Vector128.Equals(row, row);
            var cell = Vector128.CreateScalarUnsafe(numbers[double.ConvertToIntegerNative<int>((row & isThere).ToScalar())]);
            to[i] = Vector128.ConditionalSelect(isThere, cell, row).ToScalar();
        }

        return result;
    }

    private TableIndex IndexOf(TableSchema table)
    {
        if (ownIndexes.TryGetValue(table, out var index))
            return index;
        lock (Indexes)
        {
            if (!Indexes.TryGetValue(table, out index))
                Indexes[table] = index = new TableIndex(Data[table], table.Instruments is { } universe ? Data[universe].Count : 0);
            return ownIndexes[table] = index;
        }
    }
}
