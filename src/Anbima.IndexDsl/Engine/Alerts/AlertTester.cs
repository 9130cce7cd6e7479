using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>Makes the frames of what one index's alerts are tests of, over some days, and tests them.</summary>
internal sealed class AlertTester(Evaluator evaluator, IndexRun run, List<RaisedAlert> raised)
{
    private readonly IndexPlan index = run.Dates.Index;
    private readonly IndexHistory history = run.History;

    /// <summary>The first day with a level, which may be before the first that is shown.</summary>
    private Day Start => run.Dates.LevelRange?.Start ?? Day.MaxValue;

    private AlertDetails Details => field ??= new AlertDetails(evaluator, run);

    /// <param name="hasLevels">Whether the index's levels are used, and not only its portfolios.</param>
    public void Test(Day from, Day to, bool hasLevels)
    {
        var calendar = index.Calendar.Actual;
        (from, to) = (Day.Max(from, run.Dates.Origin), Day.Min(to, run.Dates.End));
        if (hasLevels && evaluator.ClosedDays(calendar.Range(Day.Max(from, Start), Day.Min(to, run.Last))) is { Count: > 0 } days)
        {
            LargeMoves.Test(evaluator, run, days, raised);
            TestDays(days);
        }

        if (index.Universe is null)
            return;
        Test(AlertSubject.Exclusion, atRebalancing: false, () => Among(evaluator.ClosedDays(calendar.Range(from, to)), Excluded));
        var rebalancings = Array.FindAll([.. calendar.Range(from, to)],
            day => history.Rebalanced(day) && !(day >= run.SwitchedOn) && history.Closing(day) is not null && IsInUse(day));
        foreach (var together in rebalancings.Chunk(run.ReadsEarlierPortfolios ? 1 : Tiles.MostBlockDays))
            TestRebalancings(DayFrame.Chosen(index, together, history));
    }

    // An index that has ended goes on choosing only for those that are made from it.
    private bool IsInUse(Day day) => day < run.Dates.End || !(day == run.EndedOn || (run.Dates.IsChosen && day >= index.LastDay));

    private void TestDays(Frame days)
    {
        Test(AlertSubject.Day, atRebalancing: false, () => days);
        foreach (var alert in index.Alerts.Where(alert => alert.Subject == AlertSubject.Row))
            Test(alert, Rows(alert, days.Days));
        if (index.Universe is null)
            return;
        Test(AlertSubject.Member, atRebalancing: false, () => evaluator.MembersOf(index, days));
        TestInstruments(days, atRebalancing: false);
        Test(AlertSubject.Member, atRebalancing: false, () => Among(days, Entrants));
    }

    private void TestRebalancings(Frame days)
    {
        using var memory = evaluator.ForOneView();
        Test(AlertSubject.Day, atRebalancing: true, () => days);
        Test(AlertSubject.Member, atRebalancing: true, () => evaluator.MembersOf(index, days));
        TestInstruments(days, atRebalancing: true);
    }

    // A test that reads no portfolio is made once for all the indices that have these days, and mostly finds nothing.
    private void TestInstruments(Frame days, bool atRebalancing)
    {
        Frame? own = null;
        foreach (var alert in index.Alerts)
        {
            if (alert.Subject == AlertSubject.Instrument && alert.IsAtRebalancing == atRebalancing
                && (alert.Raises.ReadsState || !evaluator.Read(alert.Raises, Instruments(evaluator.ClosedDays(days.Days))).IsAll(0)))
                Test(alert, own ??= Narrowed(Instruments(days)));
        }
    }

    private Frame Instruments(Frame days) => evaluator.Expand(new AllInstruments(index.Universe!), days).Frame;

    private void Test(AlertSubject subject, bool atRebalancing, Func<Frame> subjects)
    {
        Frame? frame = null;
        for (var i = 0; i < index.Alerts.Count; i++)
        {
            if (index.Alerts[i] is var alert && alert.Subject == subject && alert.IsAtRebalancing == atRebalancing)
                Test(alert, frame ??= subjects());
        }
    }

    private void Test(Alert alert, Frame frame)
    {
        if (frame.Count > 0 && evaluator.Read(alert.Raises, frame) is var raises && !raises.IsAll(0))
            raised.AddRange(Details.Of(alert, frame.Subset(raises.Length == 1 ? frame.AllRows() : raises.RowsOtherThan(0))));
    }

    private Frame Among(Frame days, Func<Day, int[]> instrumentsOn)
    {
        var (instruments, starts) = (new List<int>(), new int[days.Count + 1]);
        for (var i = 0; i < days.Count; starts[++i] = instruments.Count)
            instruments.AddRange(instrumentsOn(days.Days[i]));
        return evaluator.InstrumentsHeld(index, days, [.. instruments], starts);
    }

    private int[] Entrants(Day day) => (day == Start || history.Rebalanced(day)) && day != run.EndedOn && !(day >= index.LastDay)
        ? Without(history.Closing(day), history.Opening(day))
        : [];

    private int[] Excluded(Day day)
    {
        var (opening, eve) = (history.Opening(day), index.Calendar.Actual.Add(day, -1));
        var before = opening is null ? [] : Without(history.Closing(eve), opening);
        return history.Rebalanced(day) || history.Closing(day) is not { } closing ? before : [.. before, .. Without(opening, closing)];
    }

    private static int[] Without(Portfolio? portfolio, Portfolio? other)
    {
        if (portfolio is null || portfolio.Instruments == other?.Instruments)
            return [];
        var only = new List<int>();
        for (ReadOnlySpan<int> own = portfolio.Instruments, theirs = other?.Instruments; ;)
        {
            var shared = own.CommonPrefixLength(theirs);
            own = own[shared..];
            theirs = theirs[shared..];
            if (own.IsEmpty)
                return [.. only];
            if (!theirs.IsEmpty && theirs[0] < own[0])
            {
                theirs = theirs[1..];
                continue;
            }

            only.Add(own[0]);
            own = own[1..];
        }
    }

    /// <summary>The instruments that no <c>where</c> of the index, or of one that it is part of, leaves out.</summary>
    private Frame Narrowed(Frame instruments)
    {
        var rows = Enumerable.Range(0, instruments.Count).ToArray();
        for (var whole = index; whole is not null; whole = whole.IsPart ? whole.Sources[0] : null)
        {
            foreach (var filter in whole.Filters.Where(filter => filter.Name == "where"))
            {
                var passes = evaluator.Read(filter.Node, instruments);
                rows = Array.FindAll(rows, row => passes[row] != 0);
            }
        }

        return rows.Length == instruments.Count ? instruments : instruments.Subset(rows);
    }

    /// <summary>The rows dated within some days, each on its own date. Rows without one are tested whenever a portfolio is new.</summary>
    private Frame Rows(Alert alert, Day[] days)
    {
        var (schema, table) = (alert.Table!, evaluator.Data[alert.Table!]);
        var (rows, dates) = (new List<int>(), new List<Day>());
        if (schema.DateColumn >= 0)
        {
            var (column, after) = (table.Columns[schema.DateColumn], index.Calendar.Actual.Add(days[0], -1));
            for (var row = 0; row < column.Length; row++)
            {
                if (column[row] > after && column[row] <= Day.Min(days[^1], evaluator.KnownUntil))
                    Add(row, (Day)column[row]);
            }
        }
        else
        {
            foreach (var day in days.Where(day => day == Start || history.Rebalanced(day)))
            {
                for (var row = 0; row < table.Count; row++)
                    Add(row, day);
            }
        }

        var (frame, each) = (Frame.OfDays([.. dates]), Enumerable.Range(0, rows.Count).ToArray());
        if (schema.ListsInstruments)
            return frame.WithInstruments(schema, [.. rows], each);
        if (schema.Instruments is { } universe)
            frame = frame.WithInstruments(universe, [.. rows.Select(row => (int)table.Columns[schema.Key[0]][row])], each);
        return frame.WithRows(new TableRows(schema), [.. rows], each);

        void Add(int row, Day day)
        {
            rows.Add(row);
            dates.Add(day);
        }
    }
}
