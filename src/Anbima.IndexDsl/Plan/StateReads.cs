namespace Anbima.IndexDsl.Plan;

/// <summary>A rule's reading of an index: of its level, or of its portfolio.</summary>
internal sealed record StateReads(IndexPlan Index, bool IsLevel)
{
    public static IEnumerable<StateReads> Of(IEnumerable<Rule> rules) => Of([.. rules.Select(rule => rule.Node)]);

    public static IEnumerable<StateReads> Of(params Node[] nodes) =>
        Node.Walk(nodes, node => node.ReadsState).Select(node => node.Operation switch
        {
            LevelOf level => new StateReads(level.Index, IsLevel: true),
            Held held => new StateReads(held.Index, IsLevel: held.Figure == HeldFigure.Holding),
            Aggregate { Set: Members members } => new StateReads(members.Index, IsLevel: false),
            _ => null,
        }).OfType<StateReads>().Distinct();
}
