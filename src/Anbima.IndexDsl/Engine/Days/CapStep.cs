using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Solvers;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>Evaluates caps that hold together on a rebalancing's members, and cuts the members' quantities.</summary>
internal sealed class CapStep(Evaluator evaluator, IndexPlan index, Cap[] caps, Frame members)
{
    public double[] Apply(double[] quantities)
    {
        var among = Passing(caps[0].Among, members.AllRows());
        var (limits, prices) = (Array.ConvertAll(caps, cap => LimitOf(cap, among)),
            evaluator.RequireNonNegative(index, caps[0].Price, members));
        var (whole, part) = (Worth(members.AllRows(), quantities), Worth(among, quantities));
        if (among.Length < members.Count && part == 0)
            return quantities;

        // Some members are capped as if they were the whole index, and then given back what they were worth together.
        var share = among.Length == members.Count ? 1 : part / whole;
        var scaled = Array.ConvertAll(limits, limit => limit with { Limits = Array.ConvertAll(limit.Limits, most => most / share) });
        var capped = CapSolver.Solve(Pick(quantities, among), Pick(prices, among), scaled, out var unmet)
            ?? throw Unmet(unmet, limits, share);
        if (among.Length == members.Count)
            return capped;
        var (result, back) = ((double[])quantities.Clone(), part / among.Select((row, i) => capped[i] * prices[row]).Sum());
        for (var i = 0; i < among.Length; i++)
            result[among[i]] = capped[i] * back;
        return result;

        double Worth(int[] rows, double[] held) => rows.Sum(row => held[row] * prices[row]);
    }

    private static double[] Pick(double[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    private int[] Passing(Rule? test, int[] rows) =>
        test is not null && evaluator.Require(index, test, Some(rows)) is var passes ? [.. rows.Where((_, i) => passes[i] == 1)] : rows;

    private Frame Some(int[] rows) => rows.Length == members.Count ? members : members.Subset(rows);

    private WeightLimit LimitOf(Cap cap, int[] among)
    {
        var limited = Passing(cap.Where, among);
        var (frame, byGroup) = (Some(limited), new Dictionary<double, double>());
        var most = cap.At.Node.Grain.Universe is null
            ? Column.Full(evaluator.RequireNonNegative(index, cap.At, members.Root), limited.Length)
            : evaluator.RequireNonNegative(index, cap.At, frame);
        var keys = cap.Per is null ? Array.ConvertAll(frame.Keys, instrument => (double)instrument)
            : evaluator.Require(index, cap.Per, frame);
        var (groups, limits) = (Column.Full([double.NaN], members.Count), new double[members.Count]);
        for (var i = 0; i < limited.Length; i++)
        {
            if (!byGroup.TryAdd(keys[i], most[i]) && !PaperMath.AreEqual(byGroup[keys[i]], most[i]))
            {
                throw evaluator.Refusal(Code.OutOfBounds, index, cap.At, frame, i,
                    $"is {Percent(most[i])}, but {Percent(byGroup[keys[i]])} for another member with the same {cap.Per!.Body.Text}",
                    "a group has one limit; put limits of the members' own in a cap without 'per'");
            }

            (groups[limited[i]], limits[limited[i]]) = (keys[i], byGroup[keys[i]]);
        }

        return new WeightLimit(Pick(groups, among), Pick(limits, among), IsOfEachMember: cap.Per is null);
    }

    private IndexDslException Unmet(int[] unmet, WeightLimit[] limits, double share)
    {
        var (cap, limit) = (caps[unmet[0]], limits[unmet[0]]);
        var each = limit.Groups.Zip(limit.Limits).DistinctBy(group => group.First).Select(group => group.Second).ToList();
        var why = unmet.Length > 1 ? $" together with {string.Join(" and ", unmet.Skip(1).Select(place => $"'{caps[place].At.Name}'"))}"
            : share == 1 && each.Distinct().Count() == 1
                ? $": a cap of {Percent(each[0])} needs at least {Show(Math.Ceiling(PaperMath.Round(1 / each[0], 9)))} groups "
                    + $"({cap.Per?.Body.Text ?? "members"}), and there are {each.Count}"
            : $": the limits of its {each.Count} groups ({cap.Per?.Body.Text ?? "members"}) add up to {Percent(PaperMath.Round(each.Sum(), 6))}, "
                + $"and must hold {Percent(PaperMath.Round(share, 6))}";
        return evaluator.Refusal(Code.LimitUnmet, index, cap.At, members.Root, 0, $"cannot be met{why}",
            unmet.Length > 1 ? "raise one of them, or let more instruments in" : "raise the cap, or let more instruments in");
    }

    private string Percent(double fraction) => Show(100 * fraction) + "%";

    private string Show(double number) => evaluator.Show(number, DataType.Number);
}
