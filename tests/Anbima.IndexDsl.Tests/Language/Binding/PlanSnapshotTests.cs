using System.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tests.Language.Binding;

public class PlanSnapshotTests
{
    [Fact]
    public Task Rules_become_typed_nodes_that_indices_share()
    {
        var compilation = Compilation.FromText("""
            language: 1
            calendars: { plain: { weekend: [Saturday, Sunday] } }
            enumerations: { kind: [fixed, linked] }
            tables:
              bonds: { key: id, columns: { id: text, kind: kind, maturity: date, size: number } }
              quotes: { holds: on its date, key: id, columns: { date: date, id: bonds, price: optional number } }
            cash flows:
              flow: { of: bonds, last: maturity, every: 6 months, amount: 10% / 2 * 100 }
            define:
              price: quotes.price otherwise latest(quotes.price)
              cash: sum(flow.amount where flow.date > date - 1 bd and flow.date <= date)
              outlives(period): maturity > date + period
            templates:
              basket:
                universe: bonds
                rebalance: monthly on business day 1
                quantity: size
                holding: quantity * level / sum(quantity * price)
                level: trunc(sum(holding * (price + cash)), 6)
            indices:
              All:
                extends: basket
                eligible: { alive: outlives(1 month) }
              Linked:
                part of: All
                where: kind = "linked"
                share: { initially: 100%, from 2020-01-02: if outlives(1 year) then 100% else 50% }
            """);
        Assert.Empty(compilation.Diagnostics);

        var (text, names) = (new StringBuilder(), new Dictionary<Node, string>());
        var evaluator = new Evaluator(new Dataset(MarketData.Empty));
        foreach (var index in compilation.Plan.Order)
        {
            text.AppendLine(index.Dependencies.Count == 0 ? index.Name : $"{index.Name}, after {string.Join(", ", index.Dependencies)}");
            foreach (var (path, rule) in index.Rules)
            {
                var name = NameOf(rule.Node);
                text.AppendLine(string.Concat("  ", path, ": ", name));
            }
        }

        return Verify(text.ToString()).UseDirectory("Snapshots");

        // A node is written out before its first use, and a constant in place.
        string NameOf(Node node)
        {
            if (node.Value is { } value)
                return evaluator.Show(value, node.Type);
            if (names.TryGetValue(node, out var name))
                return name;
            var step = $"{Describe(node.Operation)}({string.Join(", ", node.Arguments.Select(NameOf))})";
            names[node] = name = $"#{names.Count + 1}";
            text.AppendLine(string.Concat($"    {name,-3} = {step,-50} ", $"{node.Type}, {node.Grain}"));
            return name;
        }
    }

    private static string Describe(Operation operation) => operation switch
    {
        Apply apply => $"'{apply.Function.Name}'",
        Logic logic => logic.Decisive ? "or" : "and",
        InstrumentField field => $"{field.Table.Name}.{field.Table.Columns[field.Column].Name}",
        CellOfRow cell => $"{cell.Table.Name}.{cell.Table.Columns[cell.Column].Name}",
        FindRow find => $"{(find.LatestOf is null ? "row" : "latest row")} of {find.Table.Name}",
        Aggregate aggregate => $"{aggregate.Reducer} over {aggregate.Set}",
        Held held => $"{held.Figure} in {held.Index}",
        LevelOf level => $"Level of {level.Index}",
        _ => operation.GetType().Name,
    };
}
