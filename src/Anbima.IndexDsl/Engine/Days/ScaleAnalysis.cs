using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Engine.Days;

/// <summary>
/// Works out what becomes of a value if all of one index's levels and holdings are multiplied by some k, rounding aside.
/// A value that stays the same reads only the index's returns, so it does not matter at what level that index was started.
/// </summary>
internal sealed class ScaleAnalysis(IndexPlan index)
{
    private static readonly Effect None = new(0, 0);
    private static readonly Effect Irregular = new(double.NaN, double.NaN);

    private readonly Dictionary<Node, Effect> effects = [];

    /// <summary>The power of k by which the value is multiplied; NaN if it changes in another way.</summary>
    public double PowerOf(Node node) => Of(node) is { Logs: 0 } effect ? PaperMath.Round(effect.Power, 9) : double.NaN;

    private Effect Of(Node node)
    {
        if (!node.ReadsState)
            return None;
        if (effects.TryGetValue(node, out var known))
            return known;
        var arguments = node.Arguments;
        return effects[node] = node.Operation switch
        {
            LevelOf level => level.Index == index ? new Effect(1, 0) : None,
            Held held => held.Index == index && held.Figure == HeldFigure.Holding ? new Effect(1, 0) : None,
            Shifted => Of(arguments[1]) == None ? Of(arguments[0]) : Irregular,
            Choose => Of(arguments[0]) == None ? Common(arguments[1], arguments[2]) : Irregular,
            Otherwise => Common(arguments[0], arguments[1]),
            Aggregate aggregate => OfAggregate(aggregate),
            Apply apply => OfFunction(apply.Function, arguments),
            _ => Unaffected(arguments),
        };
    }

    private Effect OfFunction(Function function, Node[] arguments)
    {
        var (first, second) = (arguments[0], arguments[^1]);
        var (a, b) = (Of(first), Of(second));
        return function.Name switch
        {
            "+" or "-" when a.Power == 0 && b.Power == 0 => new Effect(0, function == Operators.Add ? a.Logs + b.Logs : a.Logs - b.Logs),
            "+" or "-" or "min" or "max" => Common(first, second),
            "*" when (first.Value ?? second.Value) is { } factor => new Effect(a.Power + b.Power, (a.Logs + b.Logs) * factor),
            "/" when second.Value is { } divisor => a with { Logs = a.Logs / divisor },
            "*" => Pure(PowerOf(first) + PowerOf(second)),
            "/" => Pure(PowerOf(first) - PowerOf(second)),
            "^" when second.Value is { } exponent => Pure(PowerOf(first) * exponent),
            "sqrt" => Pure(PowerOf(first) / 2),
            "abs" => Pure(PowerOf(first)),
            "negative" => a with { Logs = -a.Logs },
            "ln" => new Effect(0, PowerOf(first)),
            "exp" when a.Power == 0 => Pure(a.Logs),
            "round" or "trunc" when b == None => a,
            "=" or "<" or "<=" => Ordered(Common(first, second)),
            "exists" => None,
            _ => Unaffected(arguments),
        };
    }

    private Effect OfAggregate(Aggregate aggregate)
    {
        var conditions = new[] { aggregate.Filter, aggregate.Key, aggregate.After, aggregate.Until }.OfType<Node>();
        if (Unaffected(conditions) != None || (aggregate.Weight is { } weight && double.IsNaN(PowerOf(weight))))
            return Irregular;
        return aggregate.Value is not { } value ? None : aggregate.Reducer switch
        {
            Reducer.Sum => Pure(PowerOf(value)),
            Reducer.Product => Unaffected([value]),
            Reducer.Stdev => Pure(Of(value).Power + 0 * Of(value).Logs),
            Reducer.Rank or Reducer.CountDistinct => Ordered(Of(value)),
            _ => Of(value),
        };
    }

    /// <summary>The effect that two values share. Zero, and no value, stay so under any power.</summary>
    private Effect Common(Node first, Node second) =>
        first.Value is 0 or double.NaN ? Pure(PowerOf(second))
        : second.Value is 0 or double.NaN ? Pure(PowerOf(first))
        : Of(first) == Of(second) ? Of(first)
        : Irregular;

    private Effect Unaffected(IEnumerable<Node> nodes) => nodes.All(node => PowerOf(node) == 0) ? None : Irregular;

    /// <summary>Values that all change alike keep their order.</summary>
    private static Effect Ordered(Effect effect) => double.IsNaN(effect.Power + effect.Logs) ? Irregular : None;

    private static Effect Pure(double power) => new(power, 0);

    /// <summary>The value is multiplied by k to this power, and so many logarithms of k are added.</summary>
    private readonly record struct Effect(double Power, double Logs);
}
