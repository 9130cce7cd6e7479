using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Frames of an index's members, and their figures.
internal sealed partial class Evaluator
{
    /// <summary>An index's members on each day of a frame.</summary>
    public Frame MembersOf(IndexPlan index, Frame days) => Expand(new Members(index), days).Frame;

    /// <summary>Instruments that an index holds on these days or next to them, under each day in turn.</summary>
    public Frame InstrumentsHeld(IndexPlan index, Frame days, int[] instruments, int[] starts)
    {
        var frame = days.WithInstrumentsInOrder(index.Universe!, instruments, starts);
        if (!isInPieces && days.View is not { UsesTiles: false } && Tiles.Covers(days.Days))
            frame.TileCalendar = index.Calendar;
        return frame;
    }

    private Expansion ExpandMembers(IndexPlan index, Frame days)
    {
        var (starts, portfolios, absences) = (new int[days.Count + 1], new Portfolio?[days.Count], (double[]?)null);
        var history = Histories.GetValueOrDefault(index);
        for (var i = 0; i < days.Count; i++)
        {
            if ((portfolios[i] = PortfolioOf(index, history, days.Days[i], days.View, days.IsMoved)) is null)
                (absences ??= new double[days.Count])[i] = Absent.Missing;
            starts[i + 1] = starts[i] + (portfolios[i]?.Count ?? 0);
        }

        var instruments = portfolios is [{ } only] ? only.Instruments : GC.AllocateUninitializedArray<int>(starts[^1]);
        for (var i = 0; days.Count > 1 && i < days.Count; i++)
            portfolios[i]?.Instruments.CopyTo(instruments, starts[i]);
        var frame = InstrumentsHeld(index, days, instruments, starts);
        frame.Members = (index, portfolios);
        return new Expansion(frame, starts, absences);
    }

    private Column HeldFigures(Held held, Frame frame)
    {
        if (held.Figure != HeldFigure.Member && frame.Members is { } members && members.Index == held.Index)
        {
            if (members.Portfolios is [{ } only])
                return held.Figure == HeldFigure.Holding ? only.Holdings : only.Quantities;
            var all = New(frame.Count, frame);
            var rest = all.Span;
            foreach (var portfolio in members.Portfolios)
            {
                ReadOnlySpan<double> figures = held.Figure == HeldFigure.Holding ? portfolio?.Holdings : portfolio?.Quantities;
                figures.CopyTo(rest);
                rest = rest[figures.Length..];
            }

            return all;
        }

        var result = New(frame.Count, frame);
        var to = result.Span;
        var (isMoved, history) = (frame.Root.IsMoved, Histories.GetValueOrDefault(held.Index));
        var freshOn = frame.View is { IsSelection: true } view && view.Index == held.Index
            ? history?.FreshOn(view.Day) ?? 0
            : 0;
        for (var i = 0; i < to.Length; i++)
        {
            var portfolio = PortfolioOf(held.Index, history, frame.Days[i], held.Figure == HeldFigure.Member ? null : frame.View, isMoved);
            var place = portfolio?.PlaceOf(frame.Keys[i]) ?? -1;
            to[i] = held.Figure == HeldFigure.Member ? Kernels.Truth(place >= 0 && frame.Days[i] > freshOn)
                : portfolio is null ? Absent.Missing
                : place < 0 ? 0
                : (held.Figure == HeldFigure.Holding ? portfolio.Holdings : portfolio.Quantities)[place];
        }

        return result;
    }

    private static Portfolio? PortfolioOf(IndexPlan index, IndexHistory? history, Day day, PortfolioView? view, bool isMoved) =>
        view is not null && view.Index == index && view.Day == day ? view.Portfolio
        : view is { IsOfEveryClose: true } && view.Index == index ? history!.Closing(day)
        : history is not null && !(isMoved && day <= history.RememberedAfter) ? history.Opening(day)
        : null;

    // Most tests have one answer for a whole tile, and then nothing is copied.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column FromTiles(Node node, Frame frame)
    {
        var (tiles, runs, offsets) = frame.Places ??= Tiles.Locate(frame, frame.TileCalendar!, Universe(frame.Universe!).Count);
        var few = default(InlineArray8<Column>);
        var (isAlike, count) = (true, 0);
        var columns = tiles.Length <= ((Span<Column>)few).Length ? (Span<Column>)few : new Column[tiles.Length];
        foreach (var tile in tiles)
        {
            var column = columns[count++] = Get(node, tile);
            isAlike = isAlike && column.Length == 1 && column.IsAll(columns[0][0]);
        }

        if (isAlike)
            return columns[0];
        var result = New(frame.Count, frame);
        var all = result.Span;
        for (int k = 0, start = 0; k < runs.Length; start = runs[k++].End)
        {
            Span<double> from = columns[runs[k].Tile].Span, to = all[start..runs[k].End];
            var places = offsets.AsSpan(start, to.Length);
            if (from.Length == 1)
                to.Fill(from[0]);
            for (var i = 0; from.Length > 1 && i < to.Length; i++)
                to[i] = from[places[i]];
        }

        return result;
    }
}
