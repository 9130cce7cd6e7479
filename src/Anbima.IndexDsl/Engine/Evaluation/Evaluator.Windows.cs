using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Aggregates over windows of business days.
internal sealed partial class Evaluator
{
    /// <summary>An accrual is kept as it stood after every so many days, and goes on from there.</summary>
    private const int DaysBetweenSums = 32;

    private readonly Dictionary<(Node Node, int Series, BusinessDays Calendar, Day First), List<Accumulator>> accruals = [];

    private Column ReduceDays(Node node, Aggregate aggregate, DaySet set, Frame frame)
    {
        var result = new double[frame.Count];
        var windows = WindowsOf(aggregate, set, frame, result);
        var inner = aggregate.OfEachRow.Aggregate(default(Grain), (all, part) => all.With(part.Grain)) with { PerDay = true };
        if (frame.Bindings is { } bindings && aggregate.OfEachRow.Any(part => part.IsOpen))
        {
            if (bindings.Load * windows.Sum(window => (double)window.Length) / frame.Count > Bindings.MostLoad)
                return new[] { Absent.TooCostly };
            var rows = 0L;
            foreach (var some in windows.GroupBy(window => (rows += window.Length) / RowsOfAPiece))
                InPieces(() => ReduceEach(aggregate, frame, inner, [.. some], result));
        }
        else if (set is DaysBetween && !node.ReadsState && inner.Rows is null && Accumulator.Serves(aggregate.Reducer))
        {
            Accrue(node, aggregate, frame, inner, windows, result);
        }
        else
        {
            var key = new DayWindows.Key(set, aggregate.After, aggregate.Until, inner, MustBeKnown(aggregate));
            var days = frame.Windows.Find(made => made.Key == key).Result;
            if (days is null)
                frame.Windows.Add((key, days = new DayWindows(Plain(frame), inner, windows)));
            ForEachPiece(aggregate, days, (reduction, window, start, end) => result[window.Row] = reduction.Of(start, end));
        }

        return new Column(result).Collapsed();
    }

    /// <summary>The rows' windows. A row that has none, or an empty one, gets its result here.</summary>
    private List<DayWindows.Window> WindowsOf(Aggregate aggregate, DaySet set, Frame frame, double[] result)
    {
        var (windows, days) = (new List<DayWindows.Window>(frame.Count), frame.Days);
        var (after, until) = (OrOne(aggregate.After, frame), OrOne(aggregate.Until, frame));
        var mustBeKnown = MustBeKnown(aggregate);
        for (var row = 0; row < frame.Count; row++)
        {
            var known = set.Calendar.AsOf(HolidaysKnownOn).KnownOn(days[row]);
            if (set is PastDays { Count: var count })
            {
                var first = known.Add(days[row], 1 - count);
                var countedBack = first >= Day.First && known.Contains(days[row]) ? 0 : count;
                windows.Add(new(row, known, first, days[row]) { CountedBack = countedBack });
            }
            else if (after[row] + until[row] is var absence && double.IsNaN(absence))
            {
                result[row] = absence;
            }
            else if (new DayWindows.Window(row, known, known.Add((Day)after[row], 1), known.Preceding((Day)until[row])) is var window
                && window.First > window.Last)
            {
                result[row] = new Reduction(aggregate.Reducer, One, One, One).Of(0, 0);
            }
            else if (mustBeKnown && window.Last > days[row])
            {
                result[row] = Absent.Fault;
            }
            else
            {
                windows.Add(window);
            }
        }

        return windows;
    }

    private static bool MustBeKnown(Aggregate aggregate) => aggregate.OfEachRow.Any(part => part.ReadsData || part.ReadsState);

    private static Frame Plain(Frame frame) => frame.Bindings is null ? frame : frame.Pick(frame.AllRows(), frame.Days).Bindings!.Source;

    private void ForEachPiece(Aggregate aggregate, DayWindows days, Action<Reduction, DayWindows.Window, int, int> reduce)
    {
        if (days.Size <= RowsOfAPiece)
            Work();
        else
            InPieces(Work);

        void Work()
        {
            foreach (var piece in days.Pieces(days.Size <= MostRows / 4 ? MostRows : RowsOfAPiece))
            {
                var reduction = ReductionOf(aggregate, piece.Rows);
                foreach (var (window, start, end) in piece.Places)
                    reduce(reduction, window, start, end);
            }
        }
    }

    /// <summary>Windows whose values read a variable, which each has for itself.</summary>
    private void ReduceEach(Aggregate aggregate, Frame frame, Grain inner, List<DayWindows.Window> windows, double[] result)
    {
        var expansion = Spread(frame, inner, windows);
        var reduction = ReductionOf(aggregate, expansion.Frame);
        for (var i = 0; i < windows.Count; i++)
            result[windows[i].Row] = reduction.Of(expansion.Starts[i], expansion.Starts[i + 1]);
    }

    /// <summary>The days of each window, one window after another.</summary>
    private static Expansion Spread(Frame frame, Grain inner, List<DayWindows.Window> windows)
    {
        int[] owners = [.. windows.Select(window => window.Row)];
        var some = frame.Pick(owners, Array.ConvertAll(owners, row => frame.Days[row]));
        var piece = new DayWindows(some.Bindings?.Source ?? some, inner, windows.Select((window, i) => window with { Row = i }))
            .Pieces(int.MaxValue).Single();
        var places = piece.Places.OrderBy(place => place.Window.Row).ToList();
        var (rows, starts) = Stretches(places.Count, i => (places[i].Start, places[i].End));
        return new Expansion(some.Bindings?.Spread(piece.Rows, rows, starts) ?? piece.Rows, starts, null);
    }

    private Expansion DaysOf(Aggregate aggregate, DaySet set, Frame point)
    {
        var result = new double[1];
        return WindowsOf(aggregate, set, point, result) is [_] windows
            ? Spread(point, new Grain(PerDay: true, point.Universe, point.Rows), windows)
            : new Expansion(point.OnDays([]), [0, 0], Absent.IsFault(result[0]) ? result : null);
    }

    /// <summary>
    /// Windows with one first day grow by a day each day. Their rows are added in order, so going on from a kept sum gives the very
    /// number that starting again would.
    /// </summary>
    private void Accrue(Node node, Aggregate aggregate, Frame frame, Grain inner, List<DayWindows.Window> windows, double[] result)
    {
        var (rests, accrualOf) = (new List<DayWindows.Window>(), new Dictionary<int, (List<Accumulator>, int, DayWindows.Window[])>());
        foreach (var alike in windows.GroupBy(window =>
            (node, DayWindows.SeriesOf(frame, inner, window.Row), window.Calendar, window.First)))
        {
            var sums = accruals.TryGetValue(alike.Key, out var kept) ? kept : accruals[alike.Key] = [new Accumulator(aggregate.Reducer)];
            var wanted = alike.OrderBy(window => window.Last.Number).ToArray();
            var done = Math.Min((wanted[0].Length - 1) / DaysBetweenSums, sums.Count - 1) * DaysBetweenSums;
            rests.Add(wanted[^1] with { First = wanted[0].Calendar.Add(wanted[0].First, done) });
            accrualOf[wanted[^1].Row] = (sums, done, wanted);
        }

        ForEachPiece(aggregate, new DayWindows(Plain(frame), inner, rests), (reduction, rest, start, _) =>
        {
            var (sums, done, wanted) = accrualOf[rest.Row];
            var (sum, offset) = (sums[done / DaysBetweenSums], start - done);
            foreach (var window in wanted)
            {
                while (done < window.Length)
                {
                    var next = Math.Min(window.Length, (done / DaysBetweenSums + 1) * DaysBetweenSums);
                    reduction.AddTo(ref sum, offset + done, offset + next);
                    if ((done = next) == sums.Count * DaysBetweenSums)
                        sums.Add(sum);
                }

                result[window.Row] = sum.Value;
            }
        });
    }
}
