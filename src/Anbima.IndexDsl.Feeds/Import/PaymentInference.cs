using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// Infers what each series paid from the fall in its par value: yesterday's par, grown by a usual day, less today's. A day's payments
/// follow from the folder's quotes up to that day, so neither the order of the imports nor a later file can change them.
/// </summary>
internal sealed class PaymentInference(BusinessDays calendar, FolderTables store)
{
    /// <summary>The least fall in par, beyond that of its peers, that is a payment. A monthly coupon of 4% a year is 0.33%.</summary>
    private const double LeastFall = 0.0025;

    /// <summary>How many business days back a series' usual growth is sought.</summary>
    private const int Memory = 5;

    private static readonly string[] PaymentKinds = ["interest", "amortization", "premium", "redemption", "extraordinaryamortization"];

    private readonly StoredTable quotes = store[FeedTable.DebentureQuotes];
    private readonly Dictionary<Day, Dictionary<string, Par>> pars = [];
    private readonly Dictionary<Day, Dictionary<string, double>> growths = [];
    private readonly List<Diagnostic> warnings = [];

    private StoredTable Events => store[FeedTable.DebentureEvents];

    /// <summary>Infers the payments of some days, and again those of the days that rest on them.</summary>
    public List<Diagnostic> Infer(Day[] arrived)
    {
        var (known, isNew) = (quotes.Dates, arrived.ToHashSet());
        var affected = arrived.SelectMany(day => Enumerable.Range(0, Memory + 2).Select(n => calendar.Add(day, n))).ToHashSet();
        var hasPars = false;
        foreach (var (place, day) in known.Index())
        {
            var isBesideNew = isNew.Contains(day) || (place > 0 && isNew.Contains(known[place - 1]));
            if (!(affected.Contains(day) || isBesideNew) || ParsOn(day).Count == 0)
                continue;
            hasPars = true;
            if (ParsOn(calendar.Add(day, -1)).Count > 0)
                InferOn(day, isBesideNew);
            else if (place > 0 && isBesideNew)
                WarnOfGap(known[place - 1], day);
            foreach (var past in pars.Keys.Where(past => past < calendar.Add(day, -Memory - 1)).ToList())
            {
                pars.Remove(past);
                growths.Remove(past);
            }
        }

        if (hasPars)
        {
            Events.IsRequired = true;
            Events.All.Where(row => row.IsInferred && HasRealPayment(row["id"].Text, row.Day)).ToList().ForEach(Events.Remove);
        }

        return warnings;
    }

    private static double? Median(IEnumerable<double> values) =>
        values.Order().ToList() is [_, ..] sorted ? (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2 : null;

    private void InferOn(Day day, bool tells)
    {
        Events.On(day).Values.Where(row => row.IsInferred).ToList().ForEach(Events.Remove);
        var (before, usual) = (ParsOn(calendar.Add(day, -1)), GrowthsOn(day));
        foreach (var (id, today) in ParsOn(day).Where(par => before.ContainsKey(par.Key) && !usual.ContainsKey(par.Key)))
        {
            var yesterday = before[id];
            var amount = yesterday.Value * (1 + UsualGrowth(id, today.Indexer, day)) - today.Value;
            if (amount is <= 0 or > 1e12)
                continue;

            // For a series in distress, ANBIMA may change what the percentage is of. A payment shows in the price too.
            if (amount < 0.05 * yesterday.Price || yesterday.Price - today.Price > amount / 4)
            {
                Events.Set(new FeedRow(FeedTable.DebentureEvents, today.Quote.Origin,
                    FeedCell.Date(day), id, "interest", Math.Round((decimal)amount, 6)).Inferred());
            }
            else if (tells && !HasRealPayment(id, day))
            {
                warnings.Add(new Diagnostic(Severity.Warning, "F036",
                    $"the par of {id} fell by {100 * (1 - today.Value / yesterday.Value):F1}% on {day}, but its price did not follow, " +
                    "so no payment was inferred", "if there was one, put it in the table debenture_events",
                    today.Quote.Origin.File, today.Quote.Origin.Line));
            }
        }
    }

    /// <summary>
    /// A series' growth on its last day without a payment, moved as that of its peers has moved since: a new DI or a new projection
    /// of the IPCA changes them all. Without such a day, the peers' own growth.
    /// </summary>
    private double UsualGrowth(string id, string indexer, Day day)
    {
        var peers = GrowthsOn(day).Where(peer => ParsOn(day)[peer.Key].Indexer == indexer).ToList();
        foreach (var earlier in Enumerable.Range(1, Memory).Select(n => GrowthsOn(calendar.Add(day, -n))))
        {
            var moves = peers.Where(peer => earlier.ContainsKey(peer.Key)).Select(peer => peer.Value - earlier[peer.Key]);
            if (earlier.TryGetValue(id, out var own))
                return own + (Median(moves) ?? 0);
        }

        return Median(peers.Select(peer => peer.Value)) ?? Median(GrowthsOn(day).Values) ?? 0;
    }

    /// <summary>How much the par of each series grew on a day, but for those that paid.</summary>
    private Dictionary<string, double> GrowthsOn(Day day)
    {
        if (growths.TryGetValue(day, out var known))
            return known;
        var before = ParsOn(calendar.Add(day, -1));
        var all = ParsOn(day).Where(par => before.ContainsKey(par.Key)).Select(par => (Id: par.Key, par.Value.Indexer,
            Growth: par.Value.Value / before[par.Key].Value - 1, Rounding: par.Value.Rounding + before[par.Key].Rounding));
        growths[day] = known = [];
        foreach (var peers in all.GroupBy(series => series.Indexer))
        {
            // A revised projection can lower the par of all that follow an index of prices, but never by as much as 0.5%.
            var shared = peers.Key is "DI" or "PRE" || peers.Count() < 3 ? 0
                : Math.Min(0, Median(peers.Select(series => series.Growth).Where(growth => growth > -0.005)) ?? 0);
            foreach (var series in peers.Where(series => series.Growth > shared - LeastFall - series.Rounding))
                known[series.Id] = series.Growth;
        }

        return known;
    }

    private Dictionary<string, Par> ParsOn(Day day)
    {
        if (pars.TryGetValue(day, out var known))
            return known;
        var series = store[FeedTable.Debentures].On(Day.MinValue);
        pars[day] = known = [];
        foreach (var (id, quote) in quotes.On(day))
        {
            if (quote["price"] is { IsEmpty: false, Number: > 0 and var price }
                && quote["percent_of_par"] is { IsEmpty: false, Number: > 0 and var percent })
                known[id] = new Par(quote, series.GetValueOrDefault(id)?["indexer"].Text ?? "", price, percent);
        }

        return known;
    }

    /// <summary>An event that is dated on a holiday counts on the next business day.</summary>
    private bool HasRealPayment(string id, Day day) => Day.Range(calendar.Add(day, -1) + 1, day).SelectMany(date => Events.On(date).Values)
        .Any(row => !row.IsInferred && row["id"].Text == id && PaymentKinds.Contains(Spelling.Fold(row["kind"].Text)));

    private void WarnOfGap(Day last, Day day)
    {
        var (from, to, before) = (calendar.Add(last, 1), calendar.Add(day, -1), ParsOn(last));
        var fell = ParsOn(day).Where(par => before.TryGetValue(par.Key, out var old) && par.Value.Value < old.Value * (1 - LeastFall))
            .Select(par => par.Key).Order(StringComparer.Ordinal).ToList();
        warnings.Add(new Diagnostic(Severity.Warning, "F027",
            from > to ? $"the folder's debenture prices of {last} lack their par, so the payments of {day} cannot be inferred"
            : $"debenture prices are missing for {from}{(from == to ? "" : $" to {to}")}, so it is unsafe to infer the payments " +
                $"from {from} to {day}, and none was" + (fell.Count > 0 ? $"; par fell for {Wording.Some(fell)}" : ""),
            $"import the prices of {(from > to ? $"{last} again" : "the missing days")}, or put the payments in debenture_events"));
    }

    private readonly record struct Par(FeedRow Quote, string Indexer, double Price, double Percent)
    {
        public double Value => 100 * Price / Percent;

        /// <summary>The part of the value that may be rounding: the percentage has four places, and the price six.</summary>
        public double Rounding => 0.0001 / Percent + 0.000001 / Price;
    }
}
