using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Ledger;

/// <summary>A figure that is one thing in the ledger, and another when computed now.</summary>
internal sealed record Difference(string Index, Day Day, string Figure, string Published, string Now)
{
    /// <summary>
    /// Powers differ in their last bit from one machine to another, so a figure that no rule rounds may differ by this part.
    /// </summary>
    private const double Tolerance = 1e-12;

    /// <summary>How two results for one day differ. A statistic that the rules have gained since is no difference.</summary>
    public static IEnumerable<Difference> Between(DayResult published, DayResult? now, IndexPublication publication)
    {
        var (name, day) = (published.Name, published.Day);
        var level =
            Of(name, day, IndexPublication.Level, published.Level, now?.Level ?? double.NaN, publication.PlacesOf(IndexPublication.Level));
        if (now is null)
            return level;
        var current = JsonLists.Figures(now.Statistics);
        var statistics = JsonLists.Figures(published.Statistics).SelectMany(figure =>
            Of(name, day, figure.Key, figure.Value, current.GetValueOrDefault(figure.Key, double.NaN), publication.PlacesOf(figure.Key)));
        var portfolios =
            OfPortfolios(name, day, (published.Portfolio?.Text, published.Weights?.Text), (now.Portfolio?.Text, now.Weights?.Text));
        return level.Concat(statistics).Concat(portfolios);
    }

    public static IEnumerable<Difference> Between(DayState stored, DayState now) =>
        Of(stored.Key, stored.Day, "level carried forward", stored.Checkpoint.Level, now.Checkpoint.Level, null)
            .Concat(stored.Checkpoint with { Level = 0 } == now.Checkpoint with { Level = 0 } ? []
                : [new Difference(stored.Key, stored.Day, "the date of its rebalancing, switch or end", "one day", "another")])
            .Concat(OfPortfolios(stored.Key, stored.Day, (stored.Opening?.Text, null), (now.Opening?.Text, null)))
            .Concat(OfPortfolios(stored.Key, stored.Day, (stored.Closing?.Text, null), (now.Closing?.Text, null)));

    public override string ToString() => $"{Index} on {Day}: {Figure} is {Published} in the ledger, and {Now} when computed";

    private static IEnumerable<Difference> OfPortfolios(string name, Day day, (string? Members, string? Weights) published,
        (string? Members, string? Weights) now)
    {
        if (published == now)
            return [];
        if (published.Members is null || now.Members is null)
            return [new Difference(name, day, "portfolio", Change(published.Members), Change(now.Members))];
        var (before, after) = (ById(published.Members, published.Weights), ById(now.Members, now.Weights));
        string[] figures = ["market quantity", "quantity", "weight"];
        return before.Keys.Union(after.Keys).SelectMany(id => before.TryGetValue(id, out var was) && after.TryGetValue(id, out var next)
            ? figures.SelectMany((figure, k) => Of(name, day, $"{figure} of {id}", was[k], next[k], null))
            : [new Difference(name, day, id, Membership(before, id), Membership(after, id))]);

        static string Change(string? members) => members is null ? "unchanged" : "changed";

        static string Membership(Dictionary<string, double[]> portfolio, string id) => portfolio.ContainsKey(id) ? "a member" : "no member";

        static Dictionary<string, double[]> ById(string members, string? weights) =>
            JsonLists.Positions(members)
            .Zip((weights is null ? [] : JsonLists.Numbers(weights)).Concat(Enumerable.Repeat(double.NaN, int.MaxValue)))
                .DistinctBy(pair => pair.First.Id)
                .ToDictionary(pair => pair.First.Id, pair => new[] { pair.First.Quantity, pair.First.Holding, pair.Second });
    }

    private static Difference[] Of(string name, Day day, string figure, double published, double now, int? places) =>
        published.Equals(now) || (places is null && Math.Abs(published - now) <= Tolerance * Math.Abs(published)) ? []
        : [new Difference(name, day, figure, Show(published, places), Show(now, places))];

    private static string Show(double value, int? places) => double.IsFinite(value) ? NumberFormat.ToText(value, places) : "empty";
}
