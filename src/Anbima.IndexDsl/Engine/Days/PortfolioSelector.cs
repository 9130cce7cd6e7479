using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Solvers;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>One step from market quantity to portfolio: the rule, the frame of members that it saw, and what it left.</summary>
/// <param name="Key">The rule's key: <c>part of</c>, <c>combines</c>, <c>quantity</c>, <c>share</c>, <c>cap</c> or <c>floor</c>.</param>
/// <param name="Rule">The rule, or for a cap or floor its <c>at</c>; null where the quantities came from other indices.</param>
/// <param name="Members">The frame on which the step's rules were evaluated.</param>
/// <param name="Result">The quantities after it.</param>
internal sealed record SelectionStep(string Key, Rule? Rule, Frame Members, Portfolio Result);

/// <summary>A rebalancing's choice, and how it came about.</summary>
/// <param name="Candidates">The frame on which the filters were evaluated.</param>
/// <param name="Steps">What was done to the quantities of those that passed, in order.</param>
internal sealed record Selection(Frame Candidates, IReadOnlyList<SelectionStep> Steps)
{
    public Portfolio Portfolio => Steps[^1].Result;

    /// <summary>The end of a sentence, where more than the tests is to blame for an empty portfolio.</summary>
    public string? WhyEmpty(Evaluator evaluator, IndexPlan index)
    {
        if (Steps.First(step => step.Result.Count == 0) is { Rule: not null, Members.Count: > 0 } emptied)
            return $", as '{emptied.Key}' is 0 for all {emptied.Members.Count} that pass the tests";
        var absent = DataNeeds.ReadBy(index.Filters).Where(table => !table.IsOptional && !evaluator.Data.Has(table)).ToList();
        return absent.Count == 0 ? null : $", and the data has no table {string.Join(" or ", absent.Select(table => table.Name))}";
    }
}

/// <summary>Chooses an index's members and market quantities on a day: filters, quantity, share, cap, floor.</summary>
internal sealed class PortfolioSelector(Evaluator evaluator, IndexPlan index, Day day)
{
    private readonly List<SelectionStep> steps = [];

    /// <summary>The steps taken so far, which outlast a selection that fails.</summary>
    public IReadOnlyList<SelectionStep> Steps => steps;

    public Selection Select()
    {
        var inherited = index.Sources.Count == 0 ? null : FromSources();
        var candidates = DayFrame.Selecting(index, day)
            .WithInstruments(index.Universe!, inherited?.Instruments ?? evaluator.Universe(index.Universe!).Keys);
        var passed = Passing(candidates);
        var instruments = Array.ConvertAll(passed, row => candidates.Keys[row]);
        var eligible = Portfolio.Of(instruments, Array.ConvertAll(passed, row => inherited?.Quantities[row] ?? 1));

        if (inherited is null)
            Step("quantity", index.Quantity!, eligible, members => evaluator.RequireNonNegative(index, index.Quantity!, members));
        else
            steps.Add(new SelectionStep(index.IsPart ? "part of" : "combines", null, candidates, eligible));
        if (index.Share is { } share)
            Step("share", share, Current, members => Shared(share, members));
        foreach (var caps in index.CapSteps.TakeWhile(_ => Current.Count > 0))
            Step("cap", caps[0].At, Current, members => new CapStep(evaluator, index, caps, members).Apply(Current.Quantities));
        if (index.Floor is { } floor && Current.Count > 0)
            Step("floor", floor.At, Current, members => Floored(floor, members));
        return new Selection(candidates, steps);
    }

    private Portfolio Current => steps[^1].Result;

    private void Step(string key, Rule rule, Portfolio before, Func<Frame, double[]> quantities)
    {
        var members = evaluator.MembersOf(index, DayFrame.Selecting(index, day, before));
        steps.Add(new SelectionStep(key, rule, members, Portfolio.Of(before.Instruments, quantities(members)).WithoutEmptyHoldings()));
    }

    private Portfolio FromSources()
    {
        var portfolios = index.Sources
            .Select(source => evaluator.Histories[source].Closing(day) ?? throw Unavailable(evaluator, source, day)).ToList();
        if (portfolios is [var only])
            return only;
        var total = new double[evaluator.Universe(index.Universe!).Count];
        foreach (var portfolio in portfolios)
        {
            for (var i = 0; i < portfolio.Count; i++)
                total[portfolio.Instruments[i]] += portfolio.Quantities[i];
        }

        return Portfolio.Of(evaluator.Universe(index.Universe!).Keys, total).WithoutEmptyHoldings();
    }

    public static IndexDslException Unavailable(Evaluator evaluator, IndexPlan source, Day day) =>
        new(evaluator.Histories[source].Failure ?? new Diagnostic(
            Severity.Error, Code.NoMembers, $"{source.Name} has no portfolio on {day}", null, source.Span));

    // One failed test is enough to leave an instrument out, even if another has no value for it. So once many have failed, the later
    // tests are made on the rest alone.
    private int[] Passing(Frame candidates)
    {
        var (frame, rows, unknown) = (candidates, candidates.AllRows(), new Rule?[candidates.Count]);
        var (open, count) = (candidates.AllRows(), candidates.Count);
        foreach (var filter in index.Filters)
        {
            if (4 * count <= 3 * frame.Count)
                (frame, rows, open) = (frame.Subset(open[..count]), Array.ConvertAll(open[..count], row => rows[row]),
                    [.. Enumerable.Range(0, count)]);
            var results = evaluator.Read(filter.Node, frame).Reader;
            var kept = 0;
            foreach (var row in open.AsSpan(0, count))
            {
                if (double.IsNaN(results[row]))
                    unknown[rows[row]] ??= filter;
                open[kept] = row;
                kept += results[row] == 0 ? 0 : 1;
            }

            count = kept;
        }

        var passed = Array.ConvertAll(open[..count], row => rows[row]);
        foreach (var row in passed)
        {
            if (unknown[row] is { } filter)
                throw evaluator.NoValue(index, filter, candidates, row);
        }

        return passed;
    }

    private double[] Shared(Rule share, Frame members) =>
        [.. evaluator.RequireNonNegative(index, share, members).Zip(Current.Quantities, (part, whole) => part * whole)];

    private double[] Floored(Floor floor, Frame members)
    {
        var least = evaluator.Require(index, floor.At, members.Root)[0];
        var figures = evaluator.Require(index, floor.Of, members);
        return FloorSolver.Solve(Current.Quantities, evaluator.RequireNonNegative(index, floor.Price, members), figures, least)
            ?? throw evaluator.Refusal(Code.LimitUnmet, index, floor.At, members.Root, 0,
                $"cannot be met: the floor is {Show(least)}, "
                + $"and the highest {floor.Of.Body.Text} of any member is {Show(PaperMath.Round(figures.Max(), 4))}",
                "lower the floor, or let more instruments in");
    }

    private string Show(double number) => evaluator.Show(number, DataType.Number);
}
