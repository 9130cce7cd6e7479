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

    private Expansion ExpandMembers(IndexPlan index, Frame days)
    {
        var (starts, portfolios, absences) = (new int[days.Count + 1], new Portfolio?[days.Count], (double[]?)null);
        for (var i = 0; i < days.Count; i++)
        {
            if ((portfolios[i] = PortfolioOf(index, days.Days[i], days.View, days.IsMoved)) is null)
                (absences ??= new double[days.Count])[i] = Absent.Missing;
            starts[i + 1] = starts[i] + (portfolios[i]?.Count ?? 0);
        }

        var instruments = portfolios is [{ } only] ? only.Instruments : GC.AllocateUninitializedArray<int>(starts[^1]);
        for (var i = 0; days.Count > 1 && i < days.Count; i++)
            portfolios[i]?.Instruments.CopyTo(instruments, starts[i]);
        var frame = days.WithInstruments(index.Universe!, instruments, Expansion.Owners(starts));
        frame.Members = (index, portfolios);
        frame.UsesTiles = !isInPieces && days.View is not { IsSelection: true } && Tiles.Covers(days.Days);
        return new Expansion(frame, starts, absences);
    }

    private Column HeldFigures(Held held, Frame frame)
    {
        var result = New(frame.Count, frame);
        var to = result.Span;
        if (held.Figure != HeldFigure.Member && frame.Members is { } members && members.Index == held.Index)
        {
            foreach (var portfolio in members.Portfolios)
            {
                ReadOnlySpan<double> figures = held.Figure == HeldFigure.Holding ? portfolio?.Holdings : portfolio?.Quantities;
                figures.CopyTo(to);
                to = to[figures.Length..];
            }

            return result;
        }

        var isMoved = frame.Root.IsMoved;
        var freshOn = frame.View is { IsSelection: true } view && view.Index == held.Index
            ? Histories.GetValueOrDefault(held.Index)?.FreshOn(view.Day) ?? 0
            : 0;
        for (var i = 0; i < to.Length; i++)
        {
            var portfolio = PortfolioOf(held.Index, frame.Days[i], held.Figure == HeldFigure.Member ? null : frame.View, isMoved);
            var place = portfolio?.PlaceOf(frame.Keys[i]) ?? -1;
            to[i] = held.Figure == HeldFigure.Member ? Kernels.Truth(place >= 0 && frame.Days[i] > freshOn)
                : portfolio is null ? Absent.Missing
                : place < 0 ? 0
                : (held.Figure == HeldFigure.Holding ? portfolio.Holdings : portfolio.Quantities)[place];
        }

        return result;
    }

    private Portfolio? PortfolioOf(IndexPlan index, Day day, PortfolioView? view, bool isMoved) =>
        view is not null && view.Index == index && view.Day == day ? view.Portfolio
        : Histories.GetValueOrDefault(index) is { } history && !(isMoved && day <= history.RememberedAfter) ? history.Opening(day)
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column FromTiles(Node node, Frame frame)
    {
        var (tiles, places) = frame.Places ??= Tiles.Locate(frame, frame.Members!.Value.Index.Calendar, Universe(frame.Universe!).Count);
        var (columns, result) = (new Column[tiles.Length], New(frame.Count, frame));
        for (var k = 0; k < tiles.Length; k++)
            columns[k] = Get(node, tiles[k]);
        var to = result.Span;
        for (var i = 0; i < places.Length;)
        {
            var tile = places[i] >> Tiles.OffsetBits;
            for (var from = columns[tile].Reader; i < places.Length && places[i] >> Tiles.OffsetBits == tile; i++)
                to[i] = from[places[i] & Tiles.OffsetMask];
        }

        return result;
    }
}
