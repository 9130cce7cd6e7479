namespace Anbima.IndexDsl.Plan;

// Holding a value fixed costs something, so it is done only where it changes the result.
internal sealed partial class NodeFactory
{
    /// <summary>
    /// A body with a value in the place of its variable. Where an aggregate or a shift would read that value again, for another row or
    /// at another date, a <see cref="Plan.Let"/> stays around it.
    /// </summary>
    public Node Let(int slot, Node value, Node body)
    {
        var done = new Dictionary<Node, Node>();
        return Put(body);

        bool Reads(Node node) => (node.Variables & (1u << slot)) != 0;

        Node Put(Node node) => !Reads(node) ? node : done.TryGetValue(node, out var known) ? known : done[node] = node.Operation switch
        {
            Variable => value,
            Plan.Shifted when value.Grain.PerDay && Reads(node.Arguments[0]) => Around(node),
            Aggregate aggregate when WouldReadAgain(aggregate) => Around(node),
            Aggregate aggregate => Aggregate(aggregate with
            {
                Value = PutIn(aggregate.Value),
                Weight = PutIn(aggregate.Weight),
                Filter = PutIn(aggregate.Filter),
                Key = PutIn(aggregate.Key),
                After = PutIn(aggregate.After),
                Until = PutIn(aggregate.Until),
            }, node.Type),
            Apply { Calendar: null } apply => Apply(apply.Function, node.Type, null, Array.ConvertAll(node.Arguments, Put)),
            var other => Make(other, node.Type, Array.ConvertAll(node.Arguments, Put)),
        };

        Node? PutIn(Node? part) => part is null ? null : Put(part);

        Node Around(Node node) => Make(new Let(slot), node.Type, value, node);

        bool WouldReadAgain(Aggregate aggregate) => aggregate.Set switch
        {
            DaySet => value.Grain.PerDay && aggregate.OfEachRow.Any(Reads),
            Members or AllInstruments => value.Grain is not { Universe: null, Rows: null },
            _ => value.Grain.Rows is not null,
        };
    }
}
