using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>On which days a rule is evaluated.</summary>
internal enum RuleRole
{
    /// <summary>It decides the portfolio, a switch or an end, so it is also replayed for days before the first level.</summary>
    Portfolio,

    /// <summary><c>level</c> or <c>holding</c>: on the days with a level.</summary>
    Level,

    /// <summary>A statistic or the like: on the days that are shown.</summary>
    Description,
}

/// <summary>One rule's reading of an index, which may be the rule's own.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Role">When it is evaluated.</param>
/// <param name="Index">The index that is read.</param>
/// <param name="IsLevel">Whether it needs that index's level, as holdings do too, and not only its members.</param>
internal sealed record IndexRead(Rule Rule, RuleRole Role, IndexPlan Index, bool IsLevel)
{
    /// <summary>How far back it reads: 0 for the day itself, 1 for the business day before, and 2 for any other day.</summary>
    public int Lag { get; init; }

    /// <summary>Whether it reads members or holdings of an earlier day.</summary>
    public bool IsOfEarlierPortfolio { get; init; }

    /// <summary>Whether it depends on the size of another index's level, and not only on that index's returns.</summary>
    public bool IsAbsolute { get; init; }

    /// <summary>Whether the rule may have a value on days when the index has no level.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The day from which a later wording of the rule takes the place of this one.</summary>
    public Day ReplacedOn { get; init; } = Day.MaxValue;
}

/// <summary>What each index's rules read of indices.</summary>
internal sealed class IndexReads
{
    private const int Far = 2;

    private readonly Dictionary<IndexPlan, List<IndexRead>> reads = [];

    /// <summary>The readings of an index that has levels from a day on; with no day, all of them.</summary>
    public IEnumerable<IndexRead> Of(IndexPlan index, Day since = default)
    {
        if (!reads.TryGetValue(index, out var all))
            reads[index] = all = [.. index.Rules.Values.Where(rule => rule.Node.ReadsState).SelectMany(rule => Find(index, rule))];
        return all.Where(read => read.Role == RuleRole.Portfolio || read.ReplacedOn > since);
    }

    /// <summary>Those that need another index's level.</summary>
    public IEnumerable<IndexRead> OfOtherLevels(IndexPlan index, Day since = default) =>
        Of(index, since).Where(read => read.IsLevel && read.Index != index);

    private static List<IndexRead> Find(IndexPlan reader, Rule rule)
    {
        var role = rule == reader.Level || rule == reader.Holding ? RuleRole.Level
            : reader.Calculation.Contains(rule) ? RuleRole.Portfolio
            : RuleRole.Description;
        var isNumber = role != RuleRole.Description || rule == reader.Weight || reader.Statistics.Contains(rule);
        var found = new List<IndexRead>();
        foreach (var (wording, replacedOn) in Wordings(rule.Node))
        {
            foreach (var (index, isLevel, isPortfolio, lag) in Leaves(wording))
            {
                var isOfAnother = isLevel && index != reader;
                found.Add(new IndexRead(rule, role, index, isLevel)
                {
                    Lag = lag,
                    IsOfEarlierPortfolio = isPortfolio && lag > 0,

                    // Market quantities count only in proportion to each other.
                    IsAbsolute = isOfAnother && isNumber && new ScaleAnalysis(index).PowerOf(wording) is var power
                        && (rule == reader.Quantity ? double.IsNaN(power) : power != 0),
                    IsOptional = isOfAnother && isNumber && (role == RuleRole.Description || HasAlternative(rule.Node)),
                    ReplacedOn = replacedOn,
                });
            }
        }

        return found;
    }

    /// <summary>A dated rule is a chain of choices, from its latest wording back.</summary>
    private static IEnumerable<(Node Wording, Day ReplacedOn)> Wordings(Node rule)
    {
        var replacedOn = Day.MaxValue;
        while (rule is { Operation: Choose, Arguments: [var test, var later, var earlier] }
            && test is { Operation: Apply apply, Arguments: [{ Value: { } from }, { Operation: Today }] }
            && apply.Function == Operators.AtMost && !double.IsNaN(from))
        {
            yield return (later, replacedOn);
            (rule, replacedOn) = (earlier, Day.Min(replacedOn, (Day)from));
        }

        yield return (rule, replacedOn);
    }

    private static HashSet<(IndexPlan Index, bool IsLevel, bool IsPortfolio, int Lag)> Leaves(Node root)
    {
        var (leaves, seen) = (new HashSet<(IndexPlan, bool, bool, int)>(), new HashSet<int>());
        Visit(root, 0);
        return leaves;

        void Visit(Node node, int lag)
        {
            if (!node.ReadsState || !seen.Add(node.Id * (Far + 1) + lag))
                return;
            if (node.Operation is LevelOf level)
                leaves.Add((level.Index, true, false, lag));
            else if (node.Operation is Held held)
                leaves.Add((held.Index, held.Figure == HeldFigure.Holding, true, lag));
            else if (node.Operation is Aggregate { Set: Members members })
                leaves.Add((members.Index, false, true, lag));

            var further = node.Operation switch
            {
                Shifted => IsDayBefore(node.Arguments[1]) ? 1 : Far,
                Carried or Aggregate { Set: DaySet } => Far,
                _ => 0,
            };
            foreach (var argument in node.Arguments)
                Visit(argument, Math.Min(lag + further, Far));
        }
    }

    private static bool IsDayBefore(Node date) =>
        date is { Operation: Apply apply, Arguments: [{ Operation: Today }, { Value: -1 }, ..] }
        && apply.Function == Operators.AddBusinessDays;

    private static bool HasAlternative(Node rule) => Node.Walk([rule], node => node.ReadsState)
        .Any(node => node.Operation is Otherwise or Choose or Logic || (node.Operation as Apply)?.Function == Operators.Exists);
}
