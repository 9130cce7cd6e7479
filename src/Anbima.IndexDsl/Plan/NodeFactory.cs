using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Plan;

/// <summary>Makes nodes: it works out their grain, folds constants, and gives the same object for the same node.</summary>
internal sealed partial class NodeFactory
{
    private readonly Dictionary<Identity, Node> nodes = [];

    public Node Today => field ??= Make(new Today(), DataType.Date);

    public Node Error => field ??= Make(new Unknown(), DataType.Error);

    public Node Constant(double value, DataType type) => Make(new Constant(BitConverter.DoubleToInt64Bits(value == 0 ? 0 : value)), type);

    public Node Boolean(bool value) => Constant(value ? 1 : 0, DataType.Boolean);

    public Node Apply(Function function, DataType type, BusinessCalendar? calendar, params Node[] arguments)
    {
        if (function.UsesCalendar)
            return Make(new Apply(function, calendar), type, [.. arguments, Today]);
        if (Array.TrueForAll(arguments, a => a.Value is not null)
            && function.Of(Array.ConvertAll(arguments, a => new[] { a.Value!.Value })) is [var value] && !double.IsNaN(value))
        {
            return Constant(value, type);
        }

        return Make(new Apply(function), type, arguments);
    }

    public Node Apply(Function function, params Node[] arguments) => Apply(function, function.Result, null, arguments);

    public Node Choose(Node test, Node then, Node other, DataType type) => test.Value switch
    {
        1 => Retyped(then, type),
        0 => Retyped(other, type),
        _ => Make(new Choose(), type, test, then, other),
    };

    public Node Logic(bool decisive, Node left, Node right)
    {
        var (settles, passes) = decisive ? (1.0, 0.0) : (0.0, 1.0);
        return left.Value == settles || right.Value == passes ? left
            : right.Value == settles || left.Value == passes ? right
            : Make(new Logic(decisive), DataType.Boolean, left, right);
    }

    public Node Shifted(Node value, Node date) => value.Grain.PerDay ? Make(new Shifted(), value.Type, value, date) : value;

    public Node Aggregate(Aggregate aggregate, DataType type)
    {
        if (aggregate is { Set: CashFlows or TableRows { Table.Holds: Holds.AsEvents }, Filter: { } filter })
            aggregate = WithDateBounds(aggregate with { Filter = null }, filter, []);
        Node?[] parts = [aggregate.Value, aggregate.Weight, aggregate.Filter, aggregate.Key, aggregate.After, aggregate.Until];
        Node[] ofFlows = aggregate.Set is CashFlows flows ? [flows.Last, flows.Every, flows.After, flows.EndOfMonth] : [];
        return Make(aggregate, type, [.. parts.OfType<Node>(), .. ofFlows]);
    }

    public Node Make(Operation operation, DataType type, params Node[] arguments)
    {
        var identity = new Identity(operation, type, arguments);
        if (nodes.TryGetValue(identity, out var known))
            return known;

        var (grain, readsData, readsState, isOptional, depth, variables) = (default(Grain), false, false, false, 0, 0u);
        foreach (var argument in arguments)
        {
            grain = grain.With(argument.Grain);
            depth = Math.Max(depth, argument.Depth);
            readsData |= argument.ReadsData;
            readsState |= argument.ReadsState;
            isOptional |= argument.IsOptional;
            variables |= argument.Variables;
        }

        var table = operation switch { FindRow find => find.Table, Aggregate { Set: TableRows rows } => rows.Table, _ => null };
        return nodes[identity] = new Node(nodes.Count, operation, type, arguments)
        {
            Grain = GrainOf(operation, grain, table),
            ReadsData = readsData || table is { Holds: not Holds.Always } || operation is Carried,
            ReadsState = operation is Carried
                ? Node.Walk(arguments, node => node.ReadsState).Any(node => IsOfAnIndex(node.Operation))
                : readsState || IsOfAnIndex(operation) || operation is OwnValue,
            IsOptional = IsOptional(operation, arguments) ?? isOptional,
            Depth = depth + 1,
            Variables = operation switch
            {
                Variable variable => 1u << variable.Slot,
                Let let => arguments[0].Variables | (arguments[1].Variables & ~(1u << let.Slot)),
                Solve solve => variables & ~(1u << solve.Slot),
                _ => variables,
            },
        };
    }

    private static bool IsOfAnIndex(Operation operation) => operation is LevelOf or Held or Aggregate { Set: Members };

    private static Grain GrainOf(Operation operation, Grain ofArguments, TableSchema? table)
    {
        if (table is not null)
            ofArguments = ofArguments.With(new Grain(table.Holds != Holds.Always, table.Instruments));
        return operation switch
        {
            Plan.Today or LevelOf or ScheduleDate => new Grain(PerDay: true),
            Held held => new Grain(PerDay: true, held.Index.Universe),
            InstrumentField field => new Grain(Universe: field.Table),
            RowField { Rows: CashFlows flows } => new Grain(Universe: flows.Universe, Rows: flows),
            RowField field => new Grain(Universe: (field.Rows as TableRows)?.Table.Instruments, Rows: field.Rows),
            OwnValue own => new Grain(PerDay: true, own.Universe),
            Carried or Aggregate { Set: DaySet } => ofArguments with { PerDay = true },
            Aggregate { Set: CashFlows flows } => new Grain(ofArguments.PerDay, flows.Universe),
            Aggregate { Set: TableRows } => ofArguments with { Rows = null },
            Aggregate { Key: null, Reducer: not Reducer.Rank } whole => new Grain(ofArguments.PerDay || whole.Set is Members),
            Aggregate { Set: Members members } => new Grain(PerDay: true, members.Index.Universe),
            Aggregate across => new Grain(ofArguments.PerDay, (across.Set as AllInstruments)?.Universe),
            _ => ofArguments,
        };
    }

    private static bool? IsOptional(Operation operation, Node[] arguments) => operation switch
    {
        Constant constant => double.IsNaN(constant.Value),
        Otherwise => arguments[0].IsOptional && arguments[1].IsOptional,
        Apply apply when apply.Function == Operators.Exists => false,
        InstrumentField field => field.Table.Columns[field.Column].IsOptional,
        RowField { Rows: TableRows rows } field => rows.Table.Columns[field.Column].IsOptional,
        Unknown or FindRow or LevelOf or Held or Variable or Carried or OwnValue => true,
        Aggregate { Set: Members } or Aggregate { Reducer: not (Reducer.Sum or Reducer.Product or Reducer.Count or Reducer.CountDistinct) } => true,
        _ => null,
    };

    private Node Retyped(Node node, DataType type) => node.Value is { } value ? Constant(value, type) : node;

    /// <summary>Rows are in order of date, so tests of a row's date against a fixed one become the ends of a range.</summary>
    private Aggregate WithDateBounds(Aggregate aggregate, Node test, HashSet<Node> seen)
    {
        if (!seen.Add(test))
            return aggregate;
        if (test is { Operation: Logic { Decisive: false }, Arguments: [var first, var second] })
            return WithDateBounds(WithDateBounds(aggregate, first, seen), second, seen);

        if (test is { Operation: Apply { Function: var function }, Arguments: [var left, var right] }
            && IsRowDate(left) != IsRowDate(right))
        {
            var (bound, isAbove) = IsRowDate(left) ? (right, true) : (left, false);
            var (isStrict, isEqual) = (function == Operators.Less, function == Operators.Equal);
            if (bound.Grain.Rows is null && (isStrict || isEqual || function == Operators.AtMost))
            {
                var dayBefore = Apply(Operators.AddDays, bound, Constant(-1, DataType.Days));
                if (isEqual && aggregate is { After: null, Until: null })
                    return aggregate with { After = dayBefore, Until = bound };
                if (!isEqual && isAbove && aggregate.Until is null)
                    return aggregate with { Until = isStrict ? dayBefore : bound };
                if (!isEqual && !isAbove && aggregate.After is null)
                    return aggregate with { After = isStrict ? bound : dayBefore };
            }
        }

        return aggregate with { Filter = aggregate.Filter is null ? test : Logic(decisive: false, aggregate.Filter, test) };
    }

    private static bool IsRowDate(Node node) =>
        node.Operation is RowField field && (field.Rows is not TableRows rows || field.Column == rows.Table.DateColumn);

    private sealed record Identity(Operation Operation, DataType Type, Node[] Arguments)
    {
        public bool Equals(Identity? other) =>
            other is not null && Operation == other.Operation && Type == other.Type && Arguments.AsSpan().SequenceEqual(other.Arguments);

        public override int GetHashCode()
        {
            var hash = Operation.GetHashCode();
            foreach (var argument in Arguments)
                hash = hash * 31 + argument.Id;
            return hash;
        }
    }
}
