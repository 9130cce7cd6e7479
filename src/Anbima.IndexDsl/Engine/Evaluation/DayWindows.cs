using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

/// <summary>
/// The windows of business days under the rows of a frame. Those that overlap, and are about one instrument or about none, are merged
/// into a run, so that a value is computed once for a day however many windows have it.
/// </summary>
internal sealed class DayWindows
{
    private readonly Frame frame;
    private readonly Grain inner;
    private readonly List<Run> runs = [];

    /// <param name="frame">The rows, without variables.</param>
    /// <param name="inner">The grain of what is computed for each day.</param>
    /// <param name="windows">The days that are wanted.</param>
    public DayWindows(Frame frame, Grain inner, IEnumerable<Window> windows)
    {
        (this.frame, this.inner) = (frame, inner);
        foreach (var series in windows.GroupBy(window => (SeriesOf(frame, inner, window.Row), window.Calendar)))
        {
            Run? run = null;
            foreach (var window in series.OrderBy(window => window.First.Number))
            {
                if (run is null || window.First > run.Last + 1 || !window.IsPlain || !run.Windows[0].IsPlain)
                    runs.Add(run = new Run(window));
                else
                    run.Add(window);
            }
        }

        // All runs share their days, and with them whatever is computed across instruments.
        Days = frame.OnDays([.. runs.DistinctBy(run => (run.Windows[0].First, run.Last, run.Windows[0].Calendar, run.Windows[0].IsPlain))
            .SelectMany(run => run.Days()).Distinct().Order()]);
        Days.IsMoved = true;
    }

    private Frame Days { get; }

    private List<Piece>? Kept { get; set; }

    /// <summary>The number that tells apart the rows whose values differ on one day.</summary>
    public static int SeriesOf(Frame frame, Grain inner, int row) =>
        inner.Rows is not null ? row : inner.Universe is not null ? frame.Instruments[row] : 0;

    /// <summary>How many rows all the runs have.</summary>
    public long Size => runs.Sum(run => (long)run.Length);

    /// <summary>Frames of whole runs. A single one is kept, for other aggregates over the same windows.</summary>
    public IEnumerable<Piece> Pieces(int mostRows)
    {
        if (Size <= mostRows)
            return Kept ??= [Make(runs)];
        var rows = 0L;
        return runs.GroupBy(run => (rows += run.Length) / mostRows, (_, some) => Make([.. some]));
    }

    private Piece Make(List<Run> some)
    {
        var (days, owners, places) = (new List<Day>(), new List<int>(), new List<(Window, int, int)>());
        foreach (var run in some)
        {
            var (offset, first) = (days.Count, run.Windows[0]);
            days.AddRange(run.Days());
            owners.AddRange(Enumerable.Repeat(first.Row, run.Length));
            foreach (var window in run.Windows)
            {
                var start = offset + (window.IsPlain ? window.Calendar.Between(first.First, window.First) : 0);
                places.Add((window, start, start + window.Length));
            }
        }

        if (inner.Rows is not null)
        {
            var rows = frame.Pick([.. owners], [.. days]);
            rows.Root.IsMoved = true;
            return new Piece(rows, places);
        }

        var rowOfDay = new int[days.Count == 0 ? 0 : Days.Days[^1] - Days.Days[0] + 1];
        for (var row = 0; row < Days.Count && days.Count > 0; row++)
            rowOfDay[Days.Days[row] - Days.Days[0]] = row;
        int[] up = [.. days.ConvertAll(day => rowOfDay[day - Days.Days[0]])];
        return new Piece(inner.Universe is { } universe
            ? Days.WithInstruments(universe, [.. owners.ConvertAll(row => frame.Instruments[row])], up)
            : Days.Subset(up), places);
    }

    /// <summary>The business days from one to another, both included, for a row of the frame.</summary>
    public readonly record struct Window(int Row, BusinessDays Calendar, Day First, Day Last)
    {
        /// <summary>If not 0, its days are so many, counted back from <see cref="Last"/>, which need not be a business day.</summary>
        public int CountedBack { get; init; }

        public bool IsPlain => CountedBack == 0;

        public int Length => IsPlain ? Calendar.Range(First, Last).Length : CountedBack;
    }

    /// <summary>What aggregates must have in common to share their windows.</summary>
    public sealed record Key(DaySet Set, Node? After, Node? Until, Grain Inner, bool MustBeKnown);

    /// <summary>A frame of days, and for each window the range of its rows.</summary>
    public sealed record Piece(Frame Rows, List<(Window Window, int Start, int End)> Places);

    private sealed class Run(Window first)
    {
        public List<Window> Windows { get; } = [first];

        public Day Last { get; private set; } = first.Last;

        public int Length => (first with { Last = Last }).Length;

        public void Add(Window window)
        {
            Windows.Add(window);
            Last = Day.Max(Last, window.Last);
        }

        public Day[] Days() => first.IsPlain
            ? first.Calendar.Range(first.First, Last).ToArray()
            : [.. Enumerable.Range(1 - first.CountedBack, first.CountedBack).Select(n => Day.Max(first.Calendar.Add(Last, n), Day.First))];
    }
}
