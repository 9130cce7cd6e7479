using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// A carried value is replayed from its start in every run, so it cannot depend on the run's first day.
internal sealed partial class Evaluator
{
    private readonly Dictionary<(Node Node, bool IsCalculating), CarriedValues> carried = [];

    /// <summary>
    /// The same rows, on which a carried value's own rule can be evaluated. A day that is no business day is the one before.
    /// </summary>
    public Frame Inside(Node node, Frame frame)
    {
        var calendar = ((Carried)node.Operation).Calendar.Actual;
        var inside = frame.Pick(frame.AllRows(), Array.ConvertAll(frame.Days, day => Day.Max(calendar.Preceding(day), Day.First)));
        inside = inside.Bindings?.Source ?? inside;
        inside.Root.Carrying = Replayed(node, inside.Days.Max() - 1);
        return inside;
    }

    // The day itself may see another portfolio than the history has, as during a rebalancing.
    private Column Carry(Node node, Frame frame) =>
        node.ReadsState ? Step(node, Inside(node, frame)) : Replayed(node, frame.Days.Max()).On(frame);

    private CarriedValues Replayed(Node node, Day until)
    {
        var key = (node, IsCalculating && node.ReadsState);
        var values = carried.TryGetValue(key, out var known) ? known : carried[key] = Begin(node);
        if (node.ReadsState)
        {
            IndexHistory?[] histories = [.. StateReads.Of(node).Select(read => Histories.GetValueOrDefault(read.Index))];
            values.KeepUntil(histories.SequenceEqual(values.Basis.Histories) ? values.Basis.Closed : Day.MinValue);
            values.Basis = (histories, histories.Min(history => history?.Closed ?? Day.MaxValue));
        }

        InPieces(() =>
        {
            while (values.Next <= until)
            {
                var day = Frame.OfDays([values.Next]);
                (day.IsMoved, day.Carrying) = (true, values);
                values.Add(Step(node, values.Universe is { } universe ? day.WithInstruments(universe, Universe(universe).Keys) : day));
            }
        });
        return values;
    }

    private CarriedValues Begin(Node node)
    {
        var (calendar, start) = (((Carried)node.Operation).Calendar.Actual, node.Arguments[0]);
        var first = Evaluate(start, TimelessFor(start.Grain)).Where(day => !double.IsNaN(day)).Append(Day.Last).Min();
        var daily = DataNeeds.ReadBy([node.Arguments[2]]).Where(table => table.IsDaily && Data[table].Count > 0);
        return new CarriedValues(calendar, calendar.Following((Day)first))
        {
            DataFrom = daily.Select(table => IndexOf(table).FirstDate).DefaultIfEmpty().Min(),
            Universe = node.Grain.Universe,
        };
    }

    private double[] Step(Node node, Frame frame)
    {
        var (calendar, starts, result) = (((Carried)node.Operation).Calendar.Actual, Get(node.Arguments[0], frame),
            new double[frame.Count]);
        Column? first = null, later = null;
        for (var row = 0; row < result.Length; row++)
        {
            var start = double.IsNaN(starts[row]) ? default : calendar.Following((Day)starts[row]);

            // On days before the data begins, the rule would take the want of data for a fact.
            result[row] = double.IsNaN(starts[row]) ? starts[row]
                : frame.Days[row] < start ? Absent.Blank
                : frame.Days[row] == start ? (first ??= Get(node.Arguments[1], frame))[row]
                : calendar.Add(start, 1) < frame.Root.Carrying!.DataFrom ? Absent.Unknown
                : (later ??= Get(node.Arguments[2], frame))[row];
        }

        return result;
    }
}
