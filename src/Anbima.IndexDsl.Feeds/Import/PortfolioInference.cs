using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>Infers, from what IMA held, the quantities and offerings that make the rules hold the same.</summary>
internal sealed class PortfolioInference(BusinessDays calendar)
{
    /// <summary>From this day a new bond is eligible for three months on a single offering (IMA §2.a, note 1).</summary>
    private static readonly Day LoneAuctionsFrom = Day.Of(2010, 5, 1);

    /// <summary>A member's quantity at its window's cut-off, and the fact that the window held it.</summary>
    public FeedRow[] RowsOf(Member member)
    {
        var cutOff = FeedCell.Date(ImaWindow.InForce(member.Bond.Type, member.Day, calendar).CutOff);
        return
        [
            new FeedRow(FeedTable.BondQuantities, member.Origin, cutOff, member.Bond.Id, member.Quantity).Inferred(),
            new FeedRow(FeedTable.ImaStandings, member.Origin, cutOff, member.Bond.Id, "", "true"),
        ];
    }

    /// <summary>
    /// Adds the fewest offerings that account for each bond's standings, as late as they can have been. Where a bond has real
    /// offerings, only those inferred ones stay that are still needed.
    /// </summary>
    public void InferOfferings(FolderTables store)
    {
        var table = store[FeedTable.Offerings];
        var (offerings, standings) = (table.All.ToLookup(row => row.Key), store[FeedTable.ImaStandings].All.ToLookup(row => row.Key));
        foreach (var id in offerings.Select(bond => bond.Key).Union(standings.Select(bond => bond.Key)))
        {
            var (all, real) = (offerings[id].ToList(), offerings[id].Where(row => !row.IsInferred).ToList());

            // What earlier releases inferred has no standing to be inferred from again.
            var known = standings[id].FirstOrDefault() is { } first ? calendar.Add(first.Day, -2) : Day.MaxValue;
            foreach (var row in all.FindAll(row => row.IsInferred && real.Count > 0
                && (row.Day >= known || real.Count(earlier => earlier.Day <= row.Day) > 1)))
            {
                all.Remove(row);
                table.Remove(row);
            }

            foreach (var standing in standings[id])
                AccountFor(standing, all, table);
        }
    }

    /// <summary>
    /// Inferred offerings would keep a bond eligible for good. So where a later window is known and lacks it, as after a lone auction,
    /// it is recorded as not held, and gets a quantity of zero unless it has a real one.
    /// </summary>
    public void InferAbsences(FolderTables store)
    {
        var offered = store[FeedTable.Offerings].All.Where(row => row.IsInferred).GroupBy(row => row.Key)
            .ToDictionary(bond => bond.Key, bond => bond.Min(row => row.Day));
        var (bonds, quantities) = (store[FeedTable.Bonds].On(Day.MinValue), store[FeedTable.BondQuantities]);
        foreach (var day in quantities.Dates)
        {
            var held = store[FeedTable.ImaStandings].On(day).Values.Where(row => row["held"].Text == "true")
                .Concat(quantities.On(day).Values.Where(row => row.IsInferred && row["quantity"].Text != "0"))
                .Where(row => bonds.ContainsKey(row.Key)).DistinctBy(row => row.Key).ToDictionary(row => row.Key);
            var shown = held.Values.ToLookup(row => bonds[row.Key]["type"].Text);
            foreach (var (id, _) in offered.Where(bond => bond.Value < day && !held.ContainsKey(bond.Key)))
            {
                // A bond that is due within the window is left out by the rules themselves.
                if (!bonds.TryGetValue(id, out var bond) || shown[bond["type"].Text].FirstOrDefault() is not { } witness
                    || !Outlives(bond, day))
                    continue;
                if (!quantities.On(day).ContainsKey(id))
                    store.Put(new FeedRow(FeedTable.BondQuantities, witness.Origin, FeedCell.Date(day), id, 0m).Inferred());
                if (store[FeedTable.ImaStandings].On(day).Values.Any(row => row["held"].Text == "true" && row.Key == witness.Key))
                    store.Put(new FeedRow(FeedTable.ImaStandings, witness.Origin, FeedCell.Date(day), id, "", "false").Inferred());
            }
        }
    }

    /// <summary>Warns of the windows that hold some quotes, and for which a run would have to reuse older quantities.</summary>
    public IEnumerable<Diagnostic> StaleWindows(FolderTables store, IEnumerable<FeedRow> quotes)
    {
        var bonds = store[FeedTable.Bonds].On(Day.MinValue);
        string? TypeOf(FeedRow row) => bonds.TryGetValue(row.Key, out var bond) ? Bond.TypeOf(bond["type"].Text) : null;
        var dates = store[FeedTable.BondQuantities].All.ToLookup(TypeOf, row => row.Day);
        var stale = quotes.Select(row => (Type: TypeOf(row)!, row.Day)).Distinct()
            .Select(quote => (quote.Type, Window: ImaWindow.InForce(quote.Type, quote.Day, calendar))).Distinct()
            .Where(entry => dates[entry.Type].Where(day => day <= entry.Window.CutOff).Max(day => (Day?)day) < entry.Window.CutOff);
        return stale.GroupBy(entry => entry.Window, entry => entry.Type).OrderBy(window => window.Key.CutOff)
            .Select(window => new Diagnostic(
            Severity.Warning, "F023",
            $"the rebalancing of {window.Key.Rebalancing} takes the quantities of {window.Key.CutOff}, " +
            $"but those of {string.Join(", ", window.Order(StringComparer.Ordinal))} are older",
            "a run past that day uses the older ones; import an ima_completo from after it, or that day's market quantities"));
    }

    private bool Outlives(FeedRow bond, Day cutOff) =>
        calendar.Following(bond["maturity"].Day) >= ImaWindow.InForce(bond["type"].Text, calendar.Add(cutOff, 3) + 40,
            calendar).Rebalancing;

    private void AccountFor(FeedRow standing, List<FeedRow> offerings, StoredTable table)
    {
        var (inTime, status) = (offerings.FindAll(row => row.Day <= standing.Day), standing["status"].Text);
        var isYoung = inTime is [{ IsInferred: false, Day: var first }] && first >= LoneAuctionsFrom
            && Day.Of(first.ToDate().PlusMonths(3)) > calendar.Add(standing.Day, 3);
        var times = (standing["held"].Text == "true" && !isYoung) || status == Standing.Definitive ? 2
            : status == Standing.Provisional ? 1 : 0;
        for (var (day, count) = (standing.Day, inTime.Count); count < times; day = calendar.Add(day, -1))
        {
            if (inTime.Exists(row => row.Day == day))
                continue;
            offerings.Add(new FeedRow(FeedTable.Offerings, standing.Origin, FeedCell.Date(day), standing.Key).Inferred());
            table.Set(offerings[^1]);
            count++;
        }
    }
}
