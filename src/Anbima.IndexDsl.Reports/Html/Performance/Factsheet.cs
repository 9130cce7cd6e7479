using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>One index's page.</summary>
internal sealed class Factsheet(IndexResult index, RunResult run, MembershipReasons membership, PageLanguage words)
{
    private static readonly string[] Headlines = ["return_day", "return_month", "return_year", "return_12m", "duration"];
    private static readonly string[] Charted = ["duration", "pmr", "yield", "volatility"];

    private readonly List<Day> days = index.Days;
    private readonly Statistic level = Statistic.Level(index, words);
    private readonly List<Statistic> statistics = Statistic.Of(index, words);
    private readonly Returns returns = new(index);
    private readonly PortfolioTables? portfolio = PortfolioTables.Last(index, run.Rules, words);

    private List<Day> Rebalancings => field ??= days.FindAll(index.Rebalanced);

    public Page ToPage(string id, PublishedGap? gap)
    {
        var drawdown = new Chart("Drawdown", [new Series(index.Name, days, returns.Drawdowns())], 2) { Unit = "%", IsFromZero = true };
        Block?[] small = [drawdown, .. statistics.Where(s => Charted.Contains(s.Name)).Select(s => s.ToChart(index)), gap?.ToChart(words)];
        var headlines = statistics.Where(s => Headlines.Contains(s.Name)).Select(s => s.ToFact(words));
        return new Page(id, words.Text(index.Plan.Methodology), index.Name,
        [
            [new Facts(null, [level.ToFact(words) with { Unit = null }, .. headlines])],
            [level.ToChart(index) with { IsWide = true, Marks = (words.Of("Rebalancing", "Rebalanceamento"), Rebalancings) }, Profile()],
            [returns.Monthly(words)],
            .. Page.InRows([.. small.OfType<Block>()], 3),
            .. PortfolioBlocks(),
            [new TurnoverTable(index, run.Rules, membership, words).ToGrid()],
            [Alerts()],
        ])
        {
            Subtitle = words.Text(index.Plan.Title),
            Period = words.Period(days[0], days[^1]),
            Lead = [words.Text(index.Plan.About), .. Notices()],
        };
    }

    private IEnumerable<Block[]> PortfolioBlocks() => portfolio?.Composition() switch
    {
        null => [],
        [var only] when index.Plan.Label is null => [[portfolio.ToGrid() with { IsWide = true }, only]],
        var ways => [.. Page.InRows(ways, 3), [portfolio.ToGrid()]],
    };

    private Facts Profile()
    {
        var (plan, facts) = (index.Plan, new List<Fact>());
        facts.Add(new Fact(words.Of("Return over the period", "Retorno no período"), words.Number(returns.Total, 2), "%"));
        facts.Add(new Fact(words.Of("Deepest drawdown", "Drawdown máximo"), words.Number(returns.Drawdowns().Min(), 2), "%"));
        facts.AddRange(statistics.Where(s => !Headlines.Contains(s.Name)).Select(s => s.ToFact(words)));
        if (portfolio is not null)
            facts.Add(new Fact(words.Of("Members", "Ativos"), words.Number(portfolio.Count, 0)));
        if (Rebalancings is [.., var latest])
            facts.Add(new Fact(words.Of("Last rebalancing", "Último rebalanceamento"), words.Date(latest)));
        if (NextRebalancing() is { } next)
            facts.Add(new Fact(words.Of("Next rebalancing", "Próximo rebalanceamento"), words.Date(next)));
        if (plan is { BaseDay: { } day, BaseLevel: { } points })
            facts.Add(new Fact("Base", $"{words.Number(points, null)} {words.Of("on", "em")} {words.Date(day)}"));
        return new Facts(words.Of("Profile", "Perfil"), facts) { Unit = words.Date(days[^1]) };
    }

    private Day? NextRebalancing()
    {
        var leader = index.SwitchedOn is null ? index.Plan : index.Plan.Switch!.To;
        var next = portfolio is null ? null : run.Rules.RebalancingAfter(leader, days[^1]);
        return index.EndedOn is not null || next >= index.Plan.LastDay ? null : next;
    }

    private IEnumerable<string> Notices()
    {
        var (first, last) = (words.Date(days[0]), words.Date(days[^1]));
        if (index.IsNominal && words.Number(level.Values[0], null) is var nominal)
        {
            yield return words.Of($"The level starts at a nominal {nominal} on {first}, not from the index's base.",
                $"O número-índice parte do valor nominal de {nominal} em {first}, e não da base do índice.");
        }

        if (index.SwitchedOn is { } day && index.Plan.Switch!.To.Name is var other)
            yield return words.Of(
                $"It follows {other} from the close of {words.Date(day)}.", $"Segue o {other} desde o fechamento de {words.Date(day)}.");
        if (run.Alerts.Of(index.Plan).Any(alert => alert.Severity == AlertSeverity.Grave))
        {
            yield return words.Of("These numbers rest on suspect data: see the grave alerts under Notes on the data.",
                "Estes números se apoiam em dados suspeitos: veja os alertas graves em Observações sobre os dados.");
        }

        if (index.EndedOn == days[^1] || index.Plan.LastDay == days[^1])
            yield return words.Of($"The index ended on {last}.", $"O índice foi encerrado em {last}.");
    }

    /// <summary>
    /// What the alerts said of this index, such as that a price was estimated: the gravest first, with its first day's values.
    /// </summary>
    private Grid? Alerts()
    {
        var alike = run.Alerts.Of(index.Plan).GroupBy(alert => (alert.Subject, alert.Name, alert.Severity));
        var rows = alike.OrderByDescending(alerts => alerts.Key.Severity).Select(GridCell[] (alerts) =>
        [
            new(new AlertWording(alerts.First(), words).Subject), new(words.Name(alerts.Key.Name)) { Look = "prose" },
            SeverityCell(alerts.Key.Severity), new(new AlertWording(alerts.First(), words).Values) { Look = "prose" },
            new(words.Clause(alerts.First().Test.Source)),
            GridCell.Date(words, alerts.First().Day), GridCell.Date(words, alerts.Last().Day), GridCell.Number(words, alerts.Count(), 0),
            GridCell.Number(words, 100 * alerts.Max(alert => alert.Weight), 2),
        ]).ToList();
        return rows.Count == 0 ? null : new Grid(words.Of("Notes on the data", "Observações sobre os dados"),
        [
            new(words.Of("Instrument", "Ativo")), new(words.Of("Note", "Observação")), new(words.Of("Severity", "Gravidade")),
            new(words.Of("Values", "Valores")), new(words.Of("Clause", "Cláusula")),
            new(words.Of("First", "Primeira")), new(words.Of("Last", "Última")), new(words.Of("Days", "Dias"), true),
            new(words.Of("Weight %", "Peso %"), true),
        ], rows);
    }

    private GridCell SeverityCell(AlertSeverity severity) =>
        new(words.Severity(severity), (int)severity) { Look = severity == AlertSeverity.Grave ? "loss" : null };
}
