using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>Joins two rows with one key, cell by cell. A value fills an empty cell, and a real one outranks an inferred one.</summary>
internal static class RowMerge
{
    /// <summary>Quantities are printed to the nearest ten units, so two readings of one can differ by this much.</summary>
    private const double QuantityRounding = 10;

    /// <summary>The joined row, which takes the new value wherever the two conflict, and the first column in which they do.</summary>
    public static (FeedRow Row, int? Conflict) Of(FeedRow stored, FeedRow arriving)
    {
        var (cells, conflict) = (new FeedCell[stored.Cells.Length], (int?)null);
        for (var i = 0; i < cells.Length; i++)
        {
            var (old, fresh) = (stored.Cells[i], arriving.Cells[i]);
            var chosen = i < stored.Table.KeyLength
                ? old with { IsInferred = old.IsInferred && fresh.IsInferred }
                : Choose(stored.Table.Columns[i], old, fresh);
            conflict ??= chosen is null ? i : null;
            cells[i] = chosen ?? fresh;
        }

        return (cells.SequenceEqual(stored.Cells) ? stored : arriving with { Cells = cells }, conflict);
    }

    private static FeedCell? Choose(FeedColumn column, FeedCell old, FeedCell fresh)
    {
        if (fresh.IsEmpty || (fresh.IsInferred && !old.IsInferred && !old.IsEmpty))
            return old;
        if (old.IsEmpty || (old.IsInferred && !fresh.IsInferred))
            return fresh;
        if (column.Type.Kind == TypeKind.Number ? old.Number == fresh.Number : Spelling.Fold(old.Text) == Spelling.Fold(fresh.Text))
            return old;

        return (column.OnDifference, old.IsInferred) switch
        {
            (OnDifference.KeepFiner, _) => Finer(old, fresh),
            (OnDifference.AllowRounding, true) when Math.Abs(old.Number - fresh.Number) <= QuantityRounding => old,
            (OnDifference.KeepStored, true) => old,
            (OnDifference.TakeNew, true) => fresh,
            (OnDifference.KeepEarlier, true) => fresh.Day < old.Day ? fresh : old,
            _ => (FeedCell?)null,
        };
    }

    private static FeedCell? Finer(FeedCell old, FeedCell fresh)
    {
        // Beyond twelve digits, ANBIMA's text and workbook differ by the noise of their own arithmetic.
        var (gap, noise) = (Math.Abs(old.Number - fresh.Number), 1e-12 * Math.Abs(old.Number));
        if (gap <= noise)
            return old;
        var (oldStep, freshStep) = (Step(old.Text), Step(fresh.Text));
        if (oldStep == freshStep || gap > Math.Max(oldStep, freshStep) / 2 + noise)
            return null;
        return freshStep < oldStep ? fresh : old;
    }

    /// <summary>The size of the last place shown. A market value, the only figure of over nine digits, is printed in thousands.</summary>
    private static double Step(string number) => number.IndexOf('.') is >= 0 and var point ? Math.Pow(10, point + 1 - number.Length)
        : number.Length > 9 && number.EndsWith("000", StringComparison.Ordinal) ? 1000 : 1;
}
