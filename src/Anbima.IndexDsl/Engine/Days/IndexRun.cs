using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Scope;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>
/// Takes one index through its days. The order of a day is: adjustments, the level, then a rebalancing or more adjustments,
/// then the switch. Outside its life an index keeps a portfolio without a level, which is how a run starts in the middle of a window.
/// </summary>
internal sealed class IndexRun
{
    private readonly Evaluator evaluator;
    private readonly IndexPlan index;
    private readonly Day start;
    private Portfolio? portfolio;
    private Frame? view;
    private UnchangedDays? quietDays;
    private Day today;
    private Day chosenOn;
    private string? whyEmpty;
    private bool isInvested;
    private bool mayInvest = true;
    private bool hasChosen;

    public IndexRun(IndexDates dates, Evaluator evaluator)
    {
        this.evaluator = evaluator;
        Dates = dates;
        index = dates.Index;
        var moved = Node.Walk(index.Rules.Values.Select(rule => rule.Node), node => node.ReadsState)
            .Where(node => node.Operation is Shifted or Carried or Aggregate { Set: DaySet });
        ReadsEarlierPortfolios = Node.Walk(moved, node => node.ReadsState)
            .Any(node => node.Operation is Held or Aggregate { Set: Members });
        today = dates.Origin - 1;
        First = dates.LevelRange?.First ?? Day.MaxValue;
        start = dates.LevelRange?.Start ?? Day.MaxValue;
        Last = dates.LevelRange?.Last ?? Day.MinValue;
        History = new IndexHistory(dates.Origin, dates.End, dates.LevelRange?.Given ?? [])
        {
            Before = dates.Past?.For(index, evaluator),
            FreshStarts = dates.Replay?.FreshStarts ?? [],
            RememberedAfter = dates.RememberedAfter,
            Unknown = dates.UnknownFrom is { } unknown ? (unknown, index.Calendar.Actual) : null,
        };
        evaluator.Histories[index] = History;
        SawItGoOn = SawItStay = dates is not { Past: null, Replay.FreshOn: null };
        if (dates.Past?.Last is not { } checkpoint)
        {
            TestBeforeOrigin();
            return;
        }

        chosenOn = checkpoint.ChosenOn ?? today;
        History.SwitchedOn = checkpoint.SwitchedOn;
        EndedOn = checkpoint.EndedOn;
        StoppedOn = checkpoint.StoppedOn;
        History.Lost = StoppedOn is { } stopped ? (stopped, index.LastDay ?? Day.Last) : null;
        portfolio = today < dates.End ? History.Closing(today) : null;
        Last = Day.Min(Last, Day.Min(EndedOn ?? Last, StoppedOn - 1 ?? Last));
    }

    public IndexDates Dates { get; }

    public IndexHistory History { get; }

    /// <summary>The members that it chose from its universe at each rebalancing. The history may let portfolios go.</summary>
    public List<(Day Day, int[] Members)> Choices { get; } = [];

    /// <summary>The first day that is shown.</summary>
    public Day First { get; }

    /// <summary>The last day with a level, as far as is known.</summary>
    public Day Last { get; private set; }

    public Day? SwitchedOn => History.SwitchedOn;

    /// <summary>The day at whose close <c>ends when</c> came true.</summary>
    public Day? EndedOn { get; private set; }

    /// <summary>Whether it was seen not to end on some day, so that an end is known to be later.</summary>
    public bool SawItGoOn { get; private set; }

    /// <summary>The same for its switch.</summary>
    public bool SawItStay { get; private set; }

    /// <summary>What stopped it from having a level on a day when it should have had one.</summary>
    public (Day Day, Diagnostic Reason)? Stopped { get; private set; }

    /// <summary>The day of <see cref="Stopped"/>, be it in this run or an earlier one.</summary>
    public Day? StoppedOn { get => field ?? Stopped?.Day; private init; }

    /// <summary>Whether any of its rules looks at a portfolio of another day than its own.</summary>
    public bool ReadsEarlierPortfolios { get; }

    private bool HasLevel => today >= start && today <= Last;

    /// <summary>Whether the close leads to another day with a level, so that the holdings must be worth today's.</summary>
    private bool GoesOn => HasLevel && EndedOn is null && !(today >= index.LastDay);

    public void Advance(Day until)
    {
        for (var days = index.Calendar.Actual.Range(today + 1, Day.Min(until, Dates.End)); !days.IsEmpty;)
        {
            var passed = PassQuietly(days);
            today = days[Math.Max(passed - 1, 0)];
            if (passed == 0)
                Step();
            days = days[Math.Max(passed, 1)..];
        }
    }

    /// <summary>A test that reads no portfolio can be made on days before the data allows one.</summary>
    private void TestBeforeOrigin()
    {
        if (Dates.Replay is not { } replay)
            return;
        var (ends, switches) = (Answers(index.EndsWhen, replay.EndsFrom), Answers(index.Switch?.When, replay.SwitchesFrom));
        if (ends.TrueOn is { } ended && !(switches.TrueOn < ended))
            (EndedOn, Last) = (ended, Day.Min(Last, ended));
        else
            History.SwitchedOn = switches.TrueOn;
        (SawItGoOn, SawItStay) = (SawItGoOn || ends.WasFalse, SawItStay || switches.WasFalse);

        (Day? TrueOn, bool WasFalse) Answers(Rule? test, Day from)
        {
            if (test is not { Node.ReadsState: false } || from >= Dates.Origin)
                return default;
            var days = Frame.OfDays([.. index.Calendar.Actual.Range(from, Dates.Origin - 1)]);
            var answers = Column.Full(evaluator.Evaluate(test.Node, days), days.Count).AsSpan();
            var first = answers.IndexOf(1);
            return first >= 0 ? (days.Days[first], answers[..first].Contains(0)) : (null, answers.Contains(0));
        }
    }

    private int PassQuietly(ReadOnlySpan<Day> days)
    {
        if (portfolio is not { Count: > 0 } || today < start || SwitchedOn is not null)
            return 0;
        var count = 0;
        while (count < days.Length && days[count] < Last && !IsScheduled(days[count]))
            count++;
        return (quietDays ??= new UnchangedDays(index, evaluator, History)).Pass(days[..count], portfolio);
    }

    private void Step()
    {
        using var memory = evaluator.ForOneView();
        bool rebalanced;
        try
        {
            Open();
            rebalanced = Close();
        }
        catch (IndexDslException failure)
        {
            // Until the next rebalancing there is no portfolio. That matters only if a level, or another index, needs one.
            (portfolio, rebalanced) = (null, true);
            Fail(failure.Diagnostics[0]);
        }

        History.Close(today, portfolio, rebalanced);
        if (rebalanced && portfolio is not null && SwitchedOn is null && index.Sources.Count == 0)
            Choices.Add((today, portfolio.Instruments));
    }

    private void Open()
    {
        try
        {
            Adjust(index.BeforeLevel);
        }
        catch (IndexDslException failure) when (today < start && Dates.Replay is not null && IsScheduled(today))
        {
            // The portfolio that is lost was to be replaced at this close.
            (portfolio, History.Failure) = (null, failure.Diagnostics[0]);
        }

        History.Open(today, today == start && portfolio is { Count: 0 } ? null : portfolio);
        if (today == start && isInvested)
            isInvested = portfolio is not null && IsSameLevel(evaluator.Evaluate(index.Level.Node, View())[0], History.Level(today));
        if (today == start || !HasLevel)
            return;
        if (portfolio is { Count: 0 })
            throw NoMembers("every member has been excluded");
        var level = evaluator.Require(index, index.Level, View())[0];
        if (level <= 0)
            throw evaluator.Refusal(Code.OutOfBounds, index, index.Level, View(), 0,
                $"is {evaluator.Show(level, DataType.Number)}, and must be above zero");
        History.SetLevel(today, level);
    }

    private bool Close()
    {
        var ends = EndedOn is null && SwitchedOn is null && IsTested(Dates.Replay?.EndsFrom) ? Answer(index.EndsWhen) : null;
        SawItGoOn |= ends == false;
        if (ends == true)
            (EndedOn, Last) = (today, Day.Min(Last, today));
        if (index.Universe is null)
            return false;

        var rebalanced = IsRebalancing();
        if (rebalanced)
        {
            portfolio = SwitchedOn is null ? Select() : Followed();
            (chosenOn, hasChosen) = (today, hasChosen || portfolio.Count > 0);
        }
        else
        {
            Adjust(index.AfterLevel);
        }

        var maySwitch = SwitchedOn is null && EndedOn is null && IsTested(Dates.Replay?.SwitchesFrom)
            && (portfolio is not null || (Dates.Replay is not null && index.Switch is { When.Node.ReadsState: false }));
        var switches = maySwitch ? Answer(index.Switch?.When) : null;
        SawItStay |= switches == false;
        if (switches == true)
        {
            History.SwitchedOn = today;
            (portfolio, chosenOn, rebalanced) = (Followed(), today, true);
        }

        if (GoesOn && (rebalanced || (today == start && !isInvested)))
            Invest();
        else if (today < start && Dates.InvestsEarly)
            InvestEarly(rebalanced);
        return rebalanced;
    }

    /// <summary>
    /// A given level is rounded, and holdings scaled to it between two rebalancings would differ from those that made it. So they are
    /// scaled where an unbroken run would have, and kept if they then give the level that the run starts from.
    /// </summary>
    private void InvestEarly(bool rebalanced)
    {
        (isInvested, mayInvest) = (isInvested && !rebalanced, mayInvest || rebalanced);
        if (!mayInvest || double.IsNaN(History.Level(today)) || portfolio is not { Count: > 0 } chosen)
            return;
        portfolio = Portfolio.Of(chosen.Instruments, chosen.Holdings);
        var holdings = Column.Full(evaluator.Evaluate(index.Holding!.Node, evaluator.MembersOf(index, View())), chosen.Count);
        (isInvested, mayInvest) = (Array.TrueForAll(holdings, holding => holding > 0), false);
        portfolio = isInvested ? new Portfolio(chosen.Instruments, chosen.Quantities, holdings) : chosen;
    }

    /// <summary>Whether a computed level is a given one, which was written with 15 significant digits at most.</summary>
    public static bool IsSameLevel(double computed, double given) => Math.Abs(computed - given) <= 1e-14 * given;

    private Portfolio Select()
    {
        var selection = new PortfolioSelector(evaluator, index, today).Select();
        whyEmpty = selection.Portfolio.Count == 0 ? selection.WhyEmpty(evaluator, index) : null;
        return selection.Portfolio;
    }

    private bool IsRebalancing()
    {
        var isFirstChoice = (today == Dates.Origin && Dates.Past is null) || History.FreshStarts.Contains(today);
        if (SwitchedOn is not null)
            return isFirstChoice || evaluator.Histories[index.Switch!.To].Rebalanced(today);

        // With no rebalancing to wait for, and no data for its base date, it chooses on the first day that it can.
        var isStillChoosing = !hasChosen && today <= start && Dates is { Past: null, Replay.FreshOn: null } && index.Schedule?.Value == 0;
        return isFirstChoice || isStillChoosing || IsScheduled(today) || (portfolio is not null && Answer(index.AlsoRebalanceWhen) == true);
    }

    private bool IsScheduled(Day day)
    {
        if (index.Rebalance is { } rule)
            return evaluator.IsScheduled(rule.Node, index.Calendar, day);
        for (var i = 0; i < index.Sources.Count; i++)
        {
            if (evaluator.Histories[index.Sources[i]].Rebalanced(day))
                return true;
        }

        return false;
    }

    // The size of the other index's holdings depends on whether it has a level in this run, and must not reach the last digit here.
    private Portfolio Followed()
    {
        var other = evaluator.Histories[index.Switch!.To].Closing(today)
            ?? throw PortfolioSelector.Unavailable(evaluator, index.Switch.To, today);
        return Dates.Replay is not null && other.HoldsItsQuantities() ? Portfolio.Of(other.Instruments, other.Quantities) : other;
    }

    /// <summary>Scales the holdings to the level, by the <c>holding</c> rule.</summary>
    private void Invest()
    {
        if (portfolio is null)
            throw PortfolioSelector.Unavailable(evaluator, index, today);
        if (portfolio.Count == 0)
        {
            // Its level stops here, but an index that combines it can go on with the empty portfolio.
            Fail(NoMembers($"none is left of the rebalancing of {chosenOn}{whyEmpty}").Diagnostics[0]);
            return;
        }

        var chosen = portfolio;
        portfolio = Portfolio.Of(chosen.Instruments, chosen.Holdings);
        var holdings = evaluator.RequireNonNegative(index, index.Holding!, evaluator.MembersOf(index, View()));
        portfolio = new Portfolio(chosen.Instruments, chosen.Quantities, holdings).WithoutEmptyHoldings();
    }

    private void Adjust(IReadOnlyList<Adjustment> adjustments)
    {
        for (var i = 0; i < adjustments.Count && portfolio is not null; i++)
            portfolio = Adjusted(evaluator, adjustments[i], View()) ?? portfolio;
    }

    /// <summary>The portfolio that a day's frame views, after an adjustment; null if the adjustment is not due.</summary>
    public static Portfolio? Adjusted(Evaluator evaluator, Adjustment adjustment, Frame day)
    {
        var (index, before) = (day.View!.Index, day.View.Portfolio!);
        if (evaluator.Require(index, adjustment.When, day)[0] == 0)
            return null;
        var members = evaluator.MembersOf(index, day);
        var holdings = evaluator.RequireNonNegative(index, adjustment.Holding, members);
        var quantities = adjustment.Quantity is { } rule ? evaluator.RequireNonNegative(index, rule, members) : before.Quantities;
        if (quantities.AsSpan().SequenceEqual(before.Quantities))
            quantities = before.Quantities;
        return new Portfolio(before.Instruments, quantities, holdings).WithoutEmptyHoldings();
    }

    // Before the run's first level the data may not reach far enough back to tell; the test is then made again on the first day.
    private bool? Answer(Rule? test)
    {
        if (test is null)
            return null;
        var answer = evaluator.Evaluate(test.Node, View())[0];
        var mustTell = (HasLevel && (portfolio is not null || index.Universe is null)) || Absent.IsUnknown(answer);
        return !double.IsNaN(answer) ? answer == 1 : mustTell ? throw evaluator.NoValue(index, test, View(), 0) : null;
    }

    // A portfolio that is empty only because it was chosen before the data begins is no ground for an end or a switch.
    private bool IsTested(Day? from) => !(today < from) && !(portfolio is { Count: 0 } && chosenOn < Dates.Replay?.DataFrom);

    /// <summary>Today, with the portfolio as it now stands.</summary>
    private Frame View()
    {
        if (view is not { View: { } seen } || seen.Day != today || seen.Portfolio != portfolio)
            view = DayFrame.Viewing(index, today, portfolio);
        return view;
    }

    private void Fail(Diagnostic reason)
    {
        History.Failure = Stopped?.Reason ?? reason;
        if (GoesOn || (HasLevel && double.IsNaN(History.Level(today))))
            (Stopped, Last, History.Lost) = ((today, reason), today - 1, (today, index.LastDay ?? Day.Last));
    }

    private IndexDslException NoMembers(string why) => new(new Diagnostic(Severity.Error, Code.NoMembers,
        $"{index.Name} on {today} has no member: {why}",
        $"'indexdsl explain' shows what left each instrument out; the tests are: {string.Join(", ", Tests(index).Distinct())}",
        index.Span));

    private static IEnumerable<string> Tests(IndexPlan index) =>
        index.Sources.SelectMany(Tests).Concat(index.Filters.Select(filter => filter.Name == "where" ? filter.Body.Text : filter.Name));
}
