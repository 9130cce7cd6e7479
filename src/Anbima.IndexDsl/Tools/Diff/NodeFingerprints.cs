using System.Diagnostics;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>
/// Numbers the nodes of two versions of an index so that nodes which mean the same get the same number. The index's own calendar,
/// universe and schedule, and the declarations of tables and enumerations, are taken as alike: they are compared apart, once.
/// </summary>
internal sealed class NodeFingerprints(NodeFingerprints.Setting old, NodeFingerprints.Setting @new)
{
    private const int False = 0;
    private const int True = 1;

    private readonly Dictionary<string, int> numbers = new() { ["false"] = False, ["true"] = True };
    private readonly Dictionary<(Node, Moment), int> known = [];
    private readonly Dictionary<int, (bool Decisive, int[] Operands)> junctions = [];
    private readonly Dictionary<int, double> constants = [];
    private readonly NodeFactory folded = new();

    /// <summary>The first day on which two nodes can have different values; null if there is none.</summary>
    public Day? FirstDifference(Node before, Node after)
    {
        if (Of(before, default) == Of(after, default))
            return null;
        var turns = Node.Walk([before, after], node => node.Grain.PerDay).Select(node => Turn(node)?.Day).OfType<Day>();
        foreach (var day in turns.Append(IndexChange.Always).Distinct().Order())
        {
            if (Of(before, new Moment(day, IsExact: true)) != Of(after, new Moment(day, IsExact: true)))
                return day;
        }

        return null;
    }

    public bool AreAlike(Rule? before, Rule? after) =>
        before is null || after is null ? before == after : FirstDifference(before.Node, after.Node) is null;

    /// <summary>For a test of the day against a fixed date, the day on which its answer turns, and the answer from then on.</summary>
    private static (Day Day, bool Answer)? Turn(Node node) =>
        node.Operation is not Apply { Function: var test } || test.Name is not ("<" or "<=") ? null : node.Arguments switch
        {
            [{ Value: { } date and not double.NaN }, { Operation: Today }] => ((Day)date + (test == Operators.Less ? 1 : 0), true),
            [{ Operation: Today }, { Value: { } date and not double.NaN }] => ((Day)date + (test == Operators.Less ? 0 : 1), false),
            _ => null,
        };

    private static bool IsPast(Node date) => date.Operation is Today or ScheduleDate { IsNext: false }
        || (date is { Operation: Apply, Arguments: [var from, { Type.IsPeriod: true, Value: <= 0 }, ..] } && IsPast(from));

    private static bool IsKnownLate(Aggregate window) => window.OfEachRow.Any(part => part.ReadsData || part.ReadsState);

    private int Of(Node node, Moment moment)
    {
        moment = node.Grain.PerDay ? moment : default;
        if (!known.TryGetValue((node, moment), out var number))
            known[(node, moment)] = number = Settled(node, moment) ?? Number($"{(int)node.Type.Kind} {Describe(node, moment)}");
        if (node.Value is { } value)
            constants[number] = value;
        return number;
    }

    /// <summary>The number of a node that comes down to something simpler, as a dated rule does on a given day.</summary>
    private int? Settled(Node node, Moment moment) => node.Operation switch
    {
        Constant { Value: 0 or 1 } constant when node.Type == DataType.Boolean => (int)constant.Value,
        _ when Turn(node) is var (day, answer) && moment.Day is { } today && (moment.IsExact || today < day) =>
            today >= day == answer ? True : False,
        Apply apply when apply.Function == Operators.Not && Of(node.Arguments[0], moment) is <= True and var truth => True - truth,
        Choose when Of(node.Arguments[0], moment) is <= True and var truth => Of(node.Arguments[truth == True ? 1 : 2], moment),
        Logic logic => Junction(logic.Decisive, node.Arguments.Select(argument => Of(argument, moment))),
        Apply { Calendar: null } apply => Folded(node, apply.Function, moment),
        _ => null,
    };

    // The planner works out '1 - fee' while the fee is a constant, so the same must be done for the days on which a dated fee is one.
    private int? Folded(Node node, Function function, Moment moment)
    {
        var arguments = Array.ConvertAll(node.Arguments, argument =>
            constants.TryGetValue(Of(argument, moment), out var value) ? new[] { value } : []);
        return Array.TrueForAll(arguments, argument => argument.Length == 1) && function.Of(arguments) is [not double.NaN and var result]
            ? Of(folded.Constant(result, node.Type), default)
            : null;
    }

    // A chain of 'and', or of 'or', is a set: neither order nor brackets can change its answer.
    private int Junction(bool decisive, IEnumerable<int> sides)
    {
        var (settles, passes) = decisive ? (True, False) : (False, True);
        int[] operands = [.. sides.SelectMany(side =>
            junctions.TryGetValue(side, out var inner) && inner.Decisive == decisive ? inner.Operands : [side])
            .Where(side => side != passes).Distinct().Order()];
        if (operands.Length <= 1 || operands.Contains(settles))
            return operands.Contains(settles) ? settles : operands.FirstOrDefault(passes);
        var number = Number($"{(decisive ? "or" : "and")} {string.Join(',', operands)}");
        junctions[number] = (decisive, operands);
        return number;
    }

    private string Describe(Node node, Moment moment)
    {
        var earlier = moment with { IsExact = false };
        return node.Operation switch
        {
            Constant { Value: not double.NaN } constant when node.Type.Enumeration is { } values =>
                $"value {values.Values[(int)constant.Value]}",
            Constant constant => $"constant {constant.Bits}",
            TextConstant text => $"text {text.Text}",
            Apply apply => $"{apply.Function.Name} {Name(apply.Calendar)} {string.Join(',', Operands(node, apply.Function, moment))}",
            InstrumentField field => $"field {Name(field.Table)}.{field.Table.Columns[field.Column].Name}",
            FindRow { LatestOf: { } column } find =>
                $"latest {Name(find.Table)}.{find.Table.Columns[column].Name} {List(moment, node.Arguments)}",
            FindRow find => $"row {Name(find.Table)} {List(moment, node.Arguments)}",
            CellOfRow cell => $"cell {Name(cell.Table)}.{cell.Table.Columns[cell.Column].Name} {List(moment, node.Arguments)}",
            RowField field => $"column {Name(field.Rows)}.{(field.Rows as TableRows)?.Table.Columns[field.Column].Name}",
            LevelOf level => $"level {Spelling.Fold(level.Index.Name)}",
            Held held => $"{held.Figure} {Spelling.Fold(held.Index.Name)}",
            ScheduleDate date =>
                $"schedule {date.IsNext} {Name(date.Calendar)} {(IsOwnSchedule(node.Arguments[0]) ? "" : List(default, node.Arguments))}",

            // What reads data or an index cannot be taken at a later date. Anything else can, and may then see a later wording.
            Shifted when node.Arguments is [var value, var date] =>
                $"at {Of(value, value.ReadsData || value.ReadsState || IsPast(date) ? earlier : default)} {Of(date, moment)}",
            Aggregate all => $"{all.Reducer} {Name(all.Set)} "
                + List(all.Set is not DaySet ? moment : all.Set is PastDays || IsPast(all.Until!) || IsKnownLate(all) ? earlier : default,
                    all.Value, all.Weight, all.Filter, all.Key)
                + $" {List(moment, all.After, all.Until)}",
            Carried carried => $"carried {Name(carried.Calendar)} {List(earlier, node.Arguments)}",
            OwnValue => "own value",
            Variable or Let or Solve => $"{node.Operation} {List(moment, node.Arguments)}",
            Today or Choose or Otherwise => $"{node.Operation.GetType().Name} {List(moment, node.Arguments)}",
            _ => throw new UnreachableException($"{node.Operation} has no fingerprint"),
        };
    }

    // Two numbers add or multiply alike in either order, but three may not, to the last bit. A sum over an index's parts has no order.
    private IEnumerable<int> Operands(Node node, Function function, Moment moment)
    {
        var operands = (function == Operators.Add && old.HasParts ? Addends(node) : node.Arguments)
            .Select(argument => Of(argument, moment));
        Function[] commutative = [Operators.Add, Operators.Multiply, Operators.Equal, Operators.Least, Operators.Greatest];
        return commutative.Contains(function) ? operands.Order() : operands;

        static IEnumerable<Node> Addends(Node sum) =>
            sum.Arguments is [{ Operation: Apply left, ReadsState: true } first, { ReadsState: true } last]
                && left.Function == Operators.Add
                ? Addends(first).Append(last)
                : sum.Arguments;
    }

    private string List(Moment moment, params Node?[] nodes) =>
        string.Join(',', nodes.Select(node => node is null ? -1 : Of(node, moment)));

    private bool IsOwnSchedule(Node schedule) => schedule == old.Schedule || schedule == @new.Schedule;

    private string Name(TableSchema table) => table == old.Universe || table == @new.Universe ? "" : table.Name;

    private string Name(BusinessCalendar? calendar) => calendar is null || calendar == old.Calendar || calendar == @new.Calendar ? ""
        : string.Join(';', calendar.Holidays.Select(holiday => (holiday with { Name = "" }).ToString())
            .Concat(calendar.Weekend.Select(day => $"{day}")).Order(StringComparer.Ordinal));

    private string Name(RowSet set) => set switch
    {
        TableRows rows => $"rows {Name(rows.Table)}",
        CashFlows flows => $"flows {Name(flows.Universe)} {List(default, flows.Last, flows.Every, flows.After, flows.EndOfMonth)}",
        Members members => $"members {Spelling.Fold(members.Index.Name)}",
        AllInstruments all => $"all {Name(all.Universe)}",
        PastDays days => $"days {days.Count} {Name(days.Calendar)}",
        DaysBetween days => $"days between {Name(days.Calendar)}",
        _ => throw new UnreachableException($"{set} has no fingerprint"),
    };

    private int Number(string description) =>
        numbers.TryGetValue(description, out var number) ? number : numbers[description] = numbers.Count;

    /// <summary>All that fingerprints need to know of an index. Indices that have it in common can share them.</summary>
    public readonly record struct Setting(BusinessCalendar Calendar, TableSchema? Universe, Node? Schedule, bool HasParts)
    {
        public static Setting Of(IndexPlan index) => new(index.Calendar, index.Universe, index.Schedule, index.Sources.Count > 1);
    }

    /// <summary>What is known of the day on which a node is taken: nothing, the day itself, or only that it is no later.</summary>
    private readonly record struct Moment(Day? Day, bool IsExact);
}
