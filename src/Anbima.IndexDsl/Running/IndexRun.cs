using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Values;

namespace Anbima.IndexDsl.Running;

/// <summary>
/// Takes one index through its days. The order of a day is: adjustments, the level, then a rebalancing or more adjustments,
/// then the switch. Outside its life an index keeps a portfolio without a level, which is how a run starts in the middle of a window.
/// </summary>
internal sealed class IndexRun
{
    private readonly Evaluator evaluator;
    private readonly IndexPlan index;
    private Portfolio? portfolio;
    private Frame? view;
    private QuietDays? quietDays;
    private int today;
    private int chosenOn;
    private string? whyEmpty;

    public IndexRun(Course course, Evaluator evaluator)
    {
        this.evaluator = evaluator;
        Course = course;
        index = course.Index;
        today = course.Origin - 1;
        First = course.Life?.First ?? int.MaxValue;
        Last = course.Life?.Last ?? int.MinValue;
        History = new History(course.Origin, course.End, course.Life?.Given ?? []) { Before = course.Past?.For(index, evaluator) };
        evaluator.Histories[index] = History;
        if (course.Past?.Last is not { } checkpoint)
            return;

        chosenOn = checkpoint.ChosenOn ?? today;
        History.SwitchedOn = checkpoint.SwitchedOn;
        EndedOn = checkpoint.EndedOn;
        StoppedOn = checkpoint.StoppedOn;
        portfolio = today < course.End ? History.Closing(today) : null;
        Last = Math.Min(Last, Math.Min(EndedOn ?? Last, StoppedOn - 1 ?? Last));
    }

    public Course Course { get; }

    public History History { get; }

    /// <summary>The members that it chose from its universe at each rebalancing. The history may let portfolios go.</summary>
    public List<(int Day, int[] Members)> Choices { get; } = [];

    /// <summary>The first day with a level.</summary>
    public int First { get; }

    /// <summary>The last day with a level, as far as is known.</summary>
    public int Last { get; private set; }

    public int? SwitchedOn => History.SwitchedOn;

    /// <summary>The day at whose close <c>ends when</c> came true.</summary>
    public int? EndedOn { get; private set; }

    /// <summary>What stopped it from having a level on a day when it should have had one.</summary>
    public (int Day, Diagnostic Reason)? Stopped { get; private set; }

    /// <summary>The day of <see cref="Stopped"/>, be it in this run or an earlier one.</summary>
    public int? StoppedOn { get => field ?? Stopped?.Day; private init; }

    private bool HasLevel => today >= First && today <= Last;

    /// <summary>Whether the close leads to another day with a level, so that the holdings must be worth today's.</summary>
    private bool GoesOn => HasLevel && EndedOn is null && !(today >= index.LastDay);

    public void Advance(int until)
    {
        for (var days = index.Calendar.Actual.Range(today + 1, Math.Min(until, Course.End)); !days.IsEmpty;)
        {
            var passed = PassQuietly(days);
            today = days[Math.Max(passed - 1, 0)];
            if (passed == 0)
                Step();
            days = days[Math.Max(passed, 1)..];
        }
    }

    private int PassQuietly(ReadOnlySpan<int> days)
    {
        if (portfolio is not { Count: > 0 } || today < First || SwitchedOn is not null)
            return 0;
        var count = 0;
        while (count < days.Length && days[count] < Last && !IsScheduled(days[count]))
            count++;
        return (quietDays ??= new QuietDays(index, evaluator, History)).Pass(days[..count], portfolio);
    }

    private void Step()
    {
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
        Adjust(index.BeforeLevel);
        History.Open(today, today == First && portfolio is { Count: 0 } ? null : portfolio);
        if (today == First || !HasLevel)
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
        if (EndedOn is null && SwitchedOn is null && Holds(index.EndsWhen))
            (EndedOn, Last) = (today, Math.Min(Last, today));
        if (index.Universe is null)
            return false;

        var rebalanced = IsRebalancing();
        if (rebalanced)
        {
            portfolio = SwitchedOn is null ? Select() : Followed();
            chosenOn = today;
        }
        else
        {
            Adjust(index.AfterLevel);
        }

        if (SwitchedOn is null && EndedOn is null && portfolio is not null && Holds(index.Switch?.When))
        {
            History.SwitchedOn = today;
            (portfolio, chosenOn, rebalanced) = (Followed(), today, true);
        }

        if (GoesOn && (rebalanced || today == First))
            Invest();
        return rebalanced;
    }

    private Portfolio Select()
    {
        var selection = new Selector(evaluator, index, today).Select();
        whyEmpty = selection.Portfolio.Count == 0 ? selection.WhyEmpty(evaluator, index) : null;
        return selection.Portfolio;
    }

    private bool IsRebalancing()
    {
        if (SwitchedOn is not null)
            return evaluator.Histories[index.Switch!.To].Rebalanced(today);
        var isFirstChoice = today == Course.Origin && Course.Past is null;
        return isFirstChoice || IsScheduled(today) || (portfolio is not null && Holds(index.AlsoRebalanceWhen));
    }

    private bool IsScheduled(int day)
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

    private Portfolio Followed() =>
        evaluator.Histories[index.Switch!.To].Closing(today) ?? throw Selector.Unavailable(evaluator, index.Switch.To, today);

    /// <summary>Scales the holdings to the level, by the <c>holding</c> rule.</summary>
    private void Invest()
    {
        if (portfolio is null)
            throw Selector.Unavailable(evaluator, index, today);
        if (portfolio.Count == 0)
        {
            // Its level stops here, but an index that combines it can go on with the empty portfolio.
            Fail(NoMembers($"none is left of the rebalancing of {Days.Format(chosenOn)}{whyEmpty}").Diagnostics[0]);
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
    private bool Holds(Rule? test)
    {
        if (test is null)
            return false;
        var mustTell = HasLevel && (portfolio is not null || index.Universe is null);
        return (mustTell ? evaluator.Require(index, test, View()) : evaluator.Evaluate(test.Node, View()))[0] == 1;
    }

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
            (Stopped, Last) = ((today, reason), today - 1);
    }

    private IndexDslException NoMembers(string why) => new(new Diagnostic(Severity.Error, Code.NoMembers,
        $"{index.Name} on {Days.Format(today)} has no member: {why}",
        $"'indexdsl explain' shows what left each instrument out; the tests are: {string.Join(", ", Tests(index).Distinct())}",
        index.Span));

    private static IEnumerable<string> Tests(IndexPlan index) =>
        index.Sources.SelectMany(Tests).Concat(index.Filters.Select(filter => filter.Name == "where" ? filter.Body.Text : filter.Name));
}
