using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>Gives the rules what tells them which series IDA can hold, where no table of the user's does.</summary>
internal sealed class IdaInference(BusinessDays calendar, FolderTables store)
{
    /// <summary>The business days that a series must have been in ANBIMA's sample (IDA §3.a).</summary>
    private const int DaysInSample = 2;

    /// <summary>Before IDA's first day.</summary>
    private static readonly Day Always = Day.Of(2008, 1, 1);

    /// <summary>Records each member of ANBIMA's portfolios at the rebalancing that chose it.</summary>
    public void Infer(List<Holding> holdings)
    {
        foreach (var day in holdings.GroupBy(holding => holding.Day).OrderBy(day => day.Key))
        {
            var window = ImaWindow.OfIda(day.Key, calendar);
            foreach (var (_, index, series, _) in day)
            {
                store.Put(new FeedRow(FeedTable.IdaMembers, series.Origin,
                    FeedCell.Date(window.Rebalancing), series.Key, index == "IDA-Geral" ? "true" : ""));
            }

            store[FeedTable.Ratings].IsRequired = true;
            StandInForTheRegistry([.. day.Where(holding => holding.Quantity is not null)], window.CutOff);
        }
    }

    /// <summary>
    /// A series is in the sample from its first price. But one that is in the first file, or the first after a gap, is taken to have been
    /// there before it.
    /// </summary>
    public void DateTheSample(Day[] arrived)
    {
        var (series, quotes) = (store[FeedTable.Debentures], store[FeedTable.DebentureQuotes]);
        var known = quotes.Dates.ToHashSet();
        var near = arrived.SelectMany(day => Enumerable.Range(-DaysInSample, 2 * DaysInSample + 1).Select(n => calendar.Add(day, n)))
            .ToHashSet();
        foreach (var row in series.All.Where(row => row["priced_since"] is { IsInferred: true } since && near.Contains(since.Day)).ToList())
        {
            var first = Enumerable.Range(0, DaysInSample + 1).Select(n => calendar.Add(row["priced_since"].Day, n))
                .FirstOrDefault(day => quotes.On(day).ContainsKey(row.Key));
            if (first == default)
                continue;
            var isFirstFile = Enumerable.Range(1, DaysInSample).All(n => !known.Contains(calendar.Add(first, -n)));
            series.Set(row.With("priced_since", FeedCell.Date(isFirstFile ? calendar.Add(first, -DaysInSample) : first).Inferred()));
        }
    }

    /// <summary>Tells of the series that are priced on a day and that the folder's registries lack, if it has any.</summary>
    public IEnumerable<Diagnostic> Unregistered(Day day)
    {
        var series = store[FeedTable.Debentures].On(Day.MinValue);
        var ids = store[FeedTable.DebentureQuotes].On(day).Keys.Where(id => series.TryGetValue(id, out var row) && row.IsInferred
            && row["issuer"].IsEmpty).Order(StringComparer.Ordinal).ToList();
        if (ids.Count > 0 && series.Values.Any(row => !row.IsInferred))
        {
            yield return new Diagnostic(Severity.Note, "F034",
                $"priced on {day}, but with no terms from the registry, so IDA leaves them out: {Wording.Some(ids)}");
        }
    }

    /// <summary>Warns if the folder's quantities all come too late for the window of its last prices.</summary>
    public IEnumerable<Diagnostic> LateQuantities()
    {
        if (store[FeedTable.DebentureQuantities].Dates is [var first, ..] && store[FeedTable.DebentureQuotes].Dates is [.., var last]
            && ImaWindow.OfIda(last + 1, calendar) is var window && first > window.CutOff)
        {
            yield return new Diagnostic(Severity.Warning, "F023",
                $"IDA's rebalancing of {window.Rebalancing} takes the quantities of {window.CutOff}, but the folder's begin on {first}",
                "IDA can start at a later rebalancing; for an estimate until then, give a registry that states no day an earlier --date");
        }
    }

    public Diagnostic AssumeInvestmentGrade(string folder)
    {
        var table = store[FeedTable.IdaAssumptions];
        var path = table.Files is [var file, ..] ? file.Path : Path.Combine(folder, $"{table.Table.Name}.csv");
        if (!table.All.Any())
            table.Set(new FeedRow(table.Table, new RowOrigin(path, 0), FeedCell.Date(Always), "true"));
        store[FeedTable.Ratings].IsRequired = true;
        return table.All.Last()["investment_grade"].Text == "true"
            ? new Diagnostic(Severity.Note, "F035",
                "IDA on this folder is an estimate: a series with no rating is taken as investment grade",
                "to end that, remove this file", path)
            : new Diagnostic(Severity.Warning, "F035", "this file ends the assumption of investment grade, and it was left as it is",
                "remove its last row to assume it again", path);
    }

    /// <summary>ANBIMA Feed's portfolios have each member's market value, and so give all that the rules need of the registry.</summary>
    private void StandInForTheRegistry(List<Holding> holdings, Day cutOff)
    {
        if (holdings.Count == 0)
            return;
        var (unit, indices) = (UnitOf(holdings, cutOff), holdings.Select(holding => holding.Index).ToHashSet());
        foreach (var held in holdings.GroupBy(holding => holding.Series.Key))
        {
            var series = held.First().Series;
            var infrastructure = held.Any(holding => holding.Index == "IDA-IPCA Infraestrutura") ? "true"
                : indices.Contains("IDA-IPCA Infraestrutura") || held.Any(holding => holding.Index == "IDA-IPCA ex-Infraestrutura")
                    ? "false" : "";
            store.Put(series.With("issuer", series["issuer_name"]).With("infrastructure", infrastructure).Inferred());
            store.Put(new FeedRow(FeedTable.DebentureQuantities, series.Origin,
                FeedCell.Date(cutOff), held.Key, Math.Round(unit * held.First().Quantity!.Value, 3)).Inferred());
        }
    }

    /// <summary>Market values are taken to be in thousands of reais, unless the registry nearest in time shows another unit.</summary>
    private decimal UnitOf(List<Holding> holdings, Day cutOff)
    {
        var quantities = store[FeedTable.DebentureQuantities];
        var registry = quantities.Dates.OrderBy(day => Math.Abs(day - cutOff)).Select(quantities.On)
            .FirstOrDefault(rows => rows.Values.Any(row => !row.IsInferred));
        var ratios = holdings.Select(holding => registry?.GetValueOrDefault(holding.Series.Key) is { IsInferred: false } row
            && !row["quantity"].IsEmpty ? row["quantity"].Number / (double)holding.Quantity!.Value : 0)
            .Where(ratio => ratio > 0).Order().ToList();
        return ratios.Count == 0 ? 1000 : (decimal)Math.Pow(1000, Math.Clamp(Math.Round(Math.Log(ratios[ratios.Count / 2], 1000)), 0, 2));
    }
}
