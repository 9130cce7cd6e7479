using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds;

/// <summary>What the feeds take from the bundled rule files, so that holidays, names and pricing are written once.</summary>
internal sealed class BundledRules
{
    private static readonly Lazy<BundledRules> Compiled = new(() => new BundledRules());

    private readonly Dictionary<string, string> names;
    private readonly IndexPlan treasury;
    private readonly Rule quotation;

    private BundledRules()
    {
        names = Compilation.Indices.ToDictionary(name => Spelling.Fold(name));
        treasury = Compilation.Plan.Find("IMA-B");
        quotation = Compilation.Bind(treasury, "quotation(rate)");
    }

    public static BundledRules Instance => Compiled.Value;

    public Compilation Compilation { get; } = Compilation.Bundled();

    public BusinessDays Calendar => treasury.Calendar.Actual;

    /// <summary>An index's name as the rule files spell it, if they have it.</summary>
    public string IndexNamed(string published) => names.GetValueOrDefault(Spelling.Fold(published).Replace("mais", "+"), published);

    /// <summary>Each bond's price before the VNA, from its rate in % on a day; NaN where the rate allows none.</summary>
    public double[] Quotations(IReadOnlyList<(Bond Bond, Day Day, double Rate)> quotes)
    {
        if (quotes.Count == 0)
            return [];
        var rules = RuleEvaluation.On(new Dataset(MarketData.Empty
            .WithTable("bonds", ["id", "type", "maturity"],
                quotes.Select(quote => (object[])[quote.Bond.Id, quote.Bond.Type, quote.Bond.Maturity.ToDate()]))
            .WithTable("bond_quotes", ["date", "id", "rate"], quotes.DistinctBy(quote => (quote.Bond, quote.Day))
                .Select(quote => (object[])[quote.Day.ToDate(), quote.Bond.Id, quote.Rate]))));
        var rows = rules.RowsOf(treasury.Universe!, quotes.Select(quote => quote.Bond.Id));
        return rules.ForInstruments([quotation], treasury.Universe!, [.. quotes.Select(quote => quote.Day)], rows)[0];
    }
}
