using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tests.Language.Binding;

/// <summary>For <c>run</c> the compiler does less, and must make the same plan.</summary>
public class PlanForRunningTests
{
    private const string Own = """
        language: 1
        use: [ima]
        indices:
          Cheap: { extends: IMA-B, define: { price: price * 99% } }
          Late: { extends: IMA-B, rebalance: monthly on day 20 }
          Early: { extends: IMA-B, define: { cut_off: date - 5 bd } }
        """;

    [Fact]
    public void Every_bundled_index_has_the_same_rules() => AssertSame(SourceSet.Bundled, []);

    [Fact]
    public void So_have_indices_that_replace_a_bundled_rule() => AssertSame(SourceSet.FromText("own.yaml", Own), []);

    [Fact]
    public void A_methodology_is_left_out_only_if_it_neither_uses_nor_is_used_by_a_wanted_one()
    {
        var names = AssertSame(SourceSet.Bundled, ["irf-m 1"]).Indices;

        Assert.Contains("TD2060", names);
        Assert.DoesNotContain("IDA-Geral", names);
        Assert.Equal(TestMarket.Bundled.Indices, AssertSame(SourceSet.Bundled, ["IRF-M", "IDA-Gerall"]).Indices);
    }

    private static Compilation AssertSame(SourceSet sources, string[] wanted)
    {
        var (full, lean, numbers) = (Compilation.Compile(sources).Plan, Compilation.Compile(sources with { Wanted = wanted }), new Numbers());
        Assert.All(lean.Plan.Order, index => Assert.Equal(numbers.Of(full.Order.Single(other => other.Name == index.Name)), numbers.Of(index)));
        return lean;
    }

    /// <summary>Gives the nodes of two plans the same number if they do the same to the same arguments.</summary>
    private sealed class Numbers
    {
        private readonly Dictionary<string, int> byText = [];
        private readonly Dictionary<Node, int> byNode = [];

        public List<(string, int)> Of(IndexPlan index) => [.. index.Rules.Select(rule => (rule.Key, Of(rule.Value.Node)))];

        private int Of(Node node)
        {
            if (byNode.TryGetValue(node, out var known))
                return known;
            var what = node.Operation switch
            {
                Apply apply => apply.Function.Name,
                Aggregate all => $"{all.Reducer} {all.Set}",
                LevelOf level => $"level {level.Index.Name}",
                Held held => $"{held.Figure} {held.Index.Name}",
                var other => other.ToString(),
            };
            var text = $"{what} {string.Join(',', node.Arguments.Select(Of))}";
            byText.TryAdd(text, byText.Count);
            return byNode[node] = byText[text];
        }
    }
}
