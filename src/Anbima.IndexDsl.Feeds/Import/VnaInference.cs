using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>Gives each linked type a VNA on the days of some quotes, from all that the folder has for those days.</summary>
internal sealed class VnaInference(BundledRules rules, FolderTables store)
{
    public List<Diagnostic> Infer(IEnumerable<FeedRow> arriving)
    {
        var bonds = store[FeedTable.Bonds].On(Day.MinValue);
        var quotes = arriving.Select(row => row.Day).Distinct().SelectMany(day => store[FeedTable.BondQuotes].On(day).Values)
            .Where(row => bonds.ContainsKey(row.Key) && !row["rate"].IsEmpty && !row["price"].IsEmpty)
            .Select(row => (Row: row, Bond: new Bond(Bond.TypeOf(bonds[row.Key]["type"].Text) ?? "", bonds[row.Key]["maturity"].Day)))
            .Where(quote => quote.Bond.Type is "NTN-B" or "NTN-C" or "LFT" && quote.Bond.Maturity > quote.Row.Day
                && !IsGiven(quote.Row.Day, quote.Bond.Type))
            .ToList();
        var quotations = rules.Quotations([.. quotes.Select(quote => (quote.Bond, quote.Row.Day, quote.Row["rate"].Number))]);

        List<Diagnostic> warnings = [];
        foreach (var day in quotes.Zip(quotations).GroupBy(quote => (quote.First.Row.Day, quote.First.Bond.Type)))
        {
            var (origin, (date, type)) = (day.First().First.Row.Origin, day.Key);
            if (VnaFromPrices.Of(day.Select(quote => (quote.First.Row["price"].Number, quote.Second))) is not var (vna, isAgreed))
                continue;
            store.Put(new FeedRow(FeedTable.Vna, origin, FeedCell.Date(date), type, vna).Inferred());
            if (!isAgreed)
            {
                warnings.Add(new Diagnostic(Severity.Warning, "F025",
                    $"the rates and prices of the {type} on {date} do not agree on one VNA",
                    $"{vna} was taken; if you have the official one, put it in the table vna", origin.File, origin.Line));
            }
        }

        return warnings;
    }

    private bool IsGiven(Day day, string type) =>
        store[FeedTable.Vna].On(day).Values.Any(row => !row.IsInferred && Bond.TypeOf(row["type"].Text) == type);
}
