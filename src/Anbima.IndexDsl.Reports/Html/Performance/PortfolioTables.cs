using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>An index's portfolio after one day's close.</summary>
internal sealed class PortfolioTables(IndexResult index, RuleEvaluation rules, Day day, PageLanguage words)
{
    private const int MostBars = 12;

    private readonly IndexPlan plan = index.Plan;
    private readonly PositionList positions = index.Closing(day)!;

    public int Count => positions.Count;

    /// <summary>The last portfolio of the run. An index that has ended chose none on its last day.</summary>
    public static PortfolioTables? Last(IndexResult index, RuleEvaluation rules, PageLanguage words) =>
        index.Days.FindLast(day => index.Closing(day) is not null && day != index.EndedOn && !(day >= index.Plan.LastDay))
            is { Number: > 0 } last ? new PortfolioTables(index, rules, last, words) : null;

    /// <summary>Each member's name by its id, where the rule file gives one.</summary>
    public Dictionary<string, string> Names() => plan.Label is not { } label || Count == 0 ? [] : Values(label).Index()
        .Where(member => !double.IsNaN(member.Item))
        .ToDictionary(member => positions[member.Index].Id, member => Show(member.Item, label).Text!);

    public Grid ToGrid()
    {
        // A way of grouping that only repeats the names needs no column.
        var ways = plan.Composition.Where(way => way.Node != plan.Label?.Node).Select(way => (Rule: way, Values: Values(way))).ToList();
        var (names, weights) = (Names(), plan.Weight is { } weight ? Values(weight) : null);
        var places = positions.Any(member => member.Quantity < 1000 && member.Quantity % 1 != 0) ? 6 : 0;
        GridColumn?[] columns =
        [
            new(words.Of("Instrument", "Ativo")), names.Count == 0 ? null : new(words.Of("Name", "Nome")),
            weights is null ? null : new(words.Of("Weight (%)", "Peso (%)"), true),
            .. ways.Select(way => new GridColumn(PageLanguage.Heading(Way(way.Rule.Name)))),
            new(words.Of("Market quantity", "Quantidade de mercado"), true),
            new(words.Of("Theoretical quantity", "Quantidade teórica"), true),
        ];
        var rows = Enumerable.Range(0, Count).OrderByDescending(i => weights?[i]).Select(GridCell?[] (i) =>
        [
            new(positions[i].Id), names.Count == 0 ? null : new(names.GetValueOrDefault(positions[i].Id)),
            weights is null ? null : GridCell.Number(words, 100 * weights[i], 2), .. ways.Select(way => Show(way.Values[i], way.Rule)),
            GridCell.Number(words, positions[i].Quantity, places), GridCell.Number(words, positions[i].Holding, 8),
        ]);
        return new Grid(words.Of("Portfolio", "Carteira teórica"), [.. columns.OfType<GridColumn>()],
            [.. rows.Select(row => row.OfType<GridCell>().ToList())])
        {
            Unit = words.Of($"after the close of {words.Date(day)}", $"após o fechamento de {words.Date(day)}"),
        };
    }

    /// <summary>The last composition that the run recorded, in each of the rule file's ways that tells members apart.</summary>
    public List<Block> Composition()
    {
        var parts = index.Composition;
        var ways = parts.Where(part => part.Day == parts[^1].Day).GroupBy(part => part.By).Where(way => way.Count() > 1);
        return [.. ways.Select(way => ToBars(way.Key, [.. way]))];
    }

    // Groups with an order of their own keep it. Names go by weight, and the smallest are put together.
    private Bars ToBars(string way, List<CompositionGroup> parts)
    {
        var (rule, isWeighed) = (plan.Composition.First(rule => rule.Name == way), plan.Weight is not null);
        var groups = parts.ConvertAll(part => (Label: Group(part.Group, rule), Share: isWeighed ? 100 * part.Weight : part.Count));
        if (rule.Node.Type == DataType.Text)
        {
            groups = [.. groups.OrderByDescending(group => group.Share)];
            if (groups.Count > MostBars && groups[(MostBars - 1)..] is var rest)
                groups = [.. groups[..(MostBars - 1)],
                    (words.Of($"{rest.Count} others", $"Outros {rest.Count}"), rest.Sum(group => group.Share))];
        }

        return new Bars(
            words.Of($"By {way}", $"Por {Way(way).Replace('_', ' ')}"),
            groups.ConvertAll(
                group => (group.Label, group.Share, isWeighed ? words.Percent(group.Share, 2) : words.Number(group.Share, 0))))
        {
            Unit = (isWeighed ? words.Of("weight on ", "peso em ") : words.Of("members on ", "ativos em ")) + words.Date(parts[0].Day),
        };
    }

    private double[] Values(Rule rule) => rules.ForMembers(rule, plan, day);

    private GridCell Show(double value, Rule rule) =>
        new(Group(rules.Show(value, rule.Node.Type), rule), rule.Node.Type.IsOrdered ? value : double.NaN);

    private string Group(string shown, Rule rule) => (rule.Node.Type.Kind, shown) switch
    {
        (_, "none") => words.Of("none", "nenhum"),
        (TypeKind.Boolean, _) => shown == "true" ? words.Of("yes", "sim") : words.Of("no", "não"),
        (TypeKind.Text or TypeKind.Enumeration, _) => words.Text(shown),
        _ => words.Expression(shown),
    };

    private string Way(string name) =>
        words.Name(name) is var own && own != name ? own : words.Of(name, Vocabulary.Groupings.GetValueOrDefault(name, name));
}
