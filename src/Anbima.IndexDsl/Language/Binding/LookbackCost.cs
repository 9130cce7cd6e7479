using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>
/// Measures how many other days a value reads. Windows and shifts inside each other multiply, so a short rule can ask for very many.
/// </summary>
internal sealed class LookbackCost
{
    private readonly Dictionary<Node, double> windows = [];
    private readonly Dictionary<Node, double> shifts = [];

    /// <summary>The nodes looked at so far.</summary>
    public int Steps { get; private set; }

    /// <summary>The days of the longest <c>over last</c>, times those of any inside it.</summary>
    public double WindowDays(Node node)
    {
        if (!node.Grain.PerDay || node.Operation is Carried)
            return 1;
        if (windows.TryGetValue(node, out var days))
            return days;
        days = 1;
        foreach (var argument in node.Arguments)
            days = Math.Max(days, WindowDays(argument));
        return windows[node] = days * ((node.Operation as Aggregate)?.Set switch { PastDays own => own.Count, DaysBetween => 10, _ => 1 });
    }

    /// <summary>A shift, and those that it needs. One that is shared counts once at each date.</summary>
    public double OtherDates(Node shift)
    {
        if (shifts.TryGetValue(shift, out var count))
            return count;
        var inner = new HashSet<Node>();
        Steps += Node.Walk(shift.Arguments, node => node.Grain.PerDay && !IsShift(node)).Count();
        return shifts[shift] = 1 + inner.Sum(OtherDates);

        bool IsShift(Node node)
        {
            if (node.Operation is Shifted)
                inner.Add(node);
            return node.Operation is Shifted;
        }
    }
}
