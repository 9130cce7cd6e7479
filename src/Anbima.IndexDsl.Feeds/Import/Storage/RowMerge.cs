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
        if (stored.HasCellsOf(arriving))
            return (stored, null);
        var (cells, others, isChanged, conflict) = (stored.Cells, arriving.Cells, false, (int?)null);
        for (var i = 0; i < cells.Length; i++)
        {
            var (old, fresh) = (cells[i], others[i]);
            var chosen = i < stored.Table.KeyLength
                ? old with { IsInferred = old.IsInferred && fresh.IsInferred }
                : Choose(stored.Table.Columns[i], old, fresh);
            conflict ??= chosen is null ? i : null;
            cells[i] = chosen ?? fresh;
            isChanged |= cells[i] != old;
        }

        return (isChanged ? new FeedRow(stored.Table, arriving.Origin, cells) : stored, conflict);
    }

    /// <summary>Whether two cells that are not empty say the same.</summary>
    public static bool AreSame(FeedColumn column, FeedCell a, FeedCell b) =>
        a.Text == b.Text || (column.Type.Kind == TypeKind.Number ? a.Number == b.Number : Spelling.Fold(a.Text) == Spelling.Fold(b.Text));

    private static FeedCell? Choose(FeedColumn column, FeedCell old, FeedCell fresh)
    {
        if (fresh.IsEmpty || (fresh.IsInferred && !old.IsInferred && !old.IsEmpty))
            return old;
        if (old.IsEmpty || (old.IsInferred && !fresh.IsInferred))
            return fresh;
        if (AreSame(column, old, fresh))
            return old;
        if (column.Places is { } places && Math.Pow(10, -places) is var step && Math.Abs(old.Number - fresh.Number) < step
            && (Step(old.Text) < step / 2) != (Step(fresh.Text) < step / 2))
            return Step(fresh.Text) > Step(old.Text) ? fresh : old;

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

    /// <summary>The size of the last place shown. Only a market value has over nine digits, and it is in thousands or millions.</summary>
    private static double Step(string number) => number.IndexOf('.') is >= 0 and var point ? Math.Pow(10, point + 1 - number.Length)
        : number.Length <= 9 ? 1 : number.EndsWith("000000", StringComparison.Ordinal) ? 1e6
        : number.EndsWith("000", StringComparison.Ordinal) ? 1000 : 1;
}
