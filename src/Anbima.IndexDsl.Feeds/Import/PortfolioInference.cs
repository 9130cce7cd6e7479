using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>Infers, from what IMA held, the quantities and offerings that make the rules hold the same.</summary>
internal sealed class PortfolioInference(BusinessDays calendar)
{
    /// <summary>From this day a new bond is eligible for three months on a single offering (IMA §2.a, note 1).</summary>
    private static readonly Day LoneAuctionsFrom = Day.Of(2010, 5, 1);

    public FeedRow QuantityOf(Member member) =>
        new FeedRow(FeedTable.BondQuantities, member.Origin, FeedCell.Date(WindowOf(member).CutOff), member.Bond.Id, member.Quantity)
            .Inferred();

    /// <summary>
    /// Adds the fewest offerings that account for each sign, as late as they can have been, and none where the stored ones do.
    /// </summary>
    public void InferOfferings(FolderTables store, IReadOnlyList<Member> members, IEnumerable<OfferingEvidence> others)
    {
        var signs = members.Select(member =>
            (Sign: new OfferingEvidence(member.Bond.Id, WindowOf(member).CutOff, 2, member.Origin), WindowOf(member).Rebalancing))
            .Concat(others.Select(sign => (Sign: sign, Rebalancing: Day.MaxValue))).OrderBy(entry => entry.Sign.By).ToList();
        if (signs.Count == 0)
            return;

        var offerings = store[FeedTable.Offerings].All.GroupBy(row => row.Key).ToDictionary(bond => bond.Key, bond => bond.ToList());
        foreach (var (sign, rebalancing) in signs)
        {
            var all = offerings.TryGetValue(sign.Id, out var known) ? known : offerings[sign.Id] = [];
            var inTime = all.FindAll(row => row.Day <= sign.By);
            if (inTime is [{ IsInferred: false, Day: var first }] && first >= LoneAuctionsFrom
                && Day.Of(first.ToDate().PlusMonths(3)) > rebalancing)
                continue;
            for (var (day, count) = (sign.By, inTime.Count); count < sign.Times; day = calendar.Add(day, -1))
            {
                if (inTime.Exists(row => row.Day == day))
                    continue;
                all.Add(new FeedRow(FeedTable.Offerings, sign.Origin, FeedCell.Date(day), sign.Id).Inferred());
                store.Put(all[^1]);
                count++;
            }
        }
    }

    /// <summary>
    /// Inferred offerings would keep a bond eligible for good. So where a later window is known and lacks it, as after a lone auction,
    /// it gets a quantity of zero.
    /// </summary>
    public void InferAbsences(FolderTables store)
    {
        var offered = store[FeedTable.Offerings].All.Where(row => row.IsInferred).GroupBy(row => row.Key)
            .ToDictionary(bond => bond.Key, bond => bond.Min(row => row.Day));
        var (bonds, quantities) = (store[FeedTable.Bonds].On(Day.MinValue), store[FeedTable.BondQuantities]);
        foreach (var day in quantities.Dates)
        {
            var shown = quantities.On(day).Values.Where(row => row.IsInferred && bonds.ContainsKey(row.Key))
                .ToLookup(row => bonds[row.Key]["type"].Text);
            foreach (var (id, _) in offered.Where(bond => bond.Value < day && !quantities.On(day).ContainsKey(bond.Key)).ToList())
            {
                // A bond that is due within the window is left out by the rules themselves.
                if (bonds.TryGetValue(id, out var bond) && shown[bond["type"].Text].FirstOrDefault() is { } witness && Outlives(bond, day))
                    store.Put(new FeedRow(FeedTable.BondQuantities, witness.Origin, FeedCell.Date(day), id, 0m).Inferred());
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

    private ImaWindow WindowOf(Member member) => ImaWindow.InForce(member.Bond.Type, member.Day, calendar);
}
