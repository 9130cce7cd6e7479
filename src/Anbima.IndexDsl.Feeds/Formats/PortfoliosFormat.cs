using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The portfolios of <c>ima_completo</c>: each member's rate and price, and the market quantity that its window took.</summary>
internal static class PortfoliosFormat
{
    private const string Geral = "imageral";

    /// <summary>
    /// The sets of indices that hold whole market quantities between them. A migrating bond shows only a share in each half,
    /// and an index with a PMR floor trims its quantities.
    /// </summary>
    private static readonly string[][] Wholes =
        [[Geral], ["imageralexc"], ["irfm"], ["imab"], ["imas"], ["imac"], ["irfm1", "irfm1+"], ["imab5", "imab5+"]];

    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        // The workbook has a sheet for each index, and its date on the summary sheet alone.
        var (summaryDate, totals) = (contents.Dates?.Last, contents.Rows.Where(row => row.Table == FeedTable.Published).ToList());
        var days = records.Where(record => record[Heading.Type] != "TOTAL").GroupBy(record => record.Section.Has(Heading.Date)
            ? record.Date(Heading.Date)
            : summaryDate
                ?? throw record.Row.Refusal("F017", "these portfolios have no date", "import the workbook with its summary sheet"));
        foreach (var day in days)
        {
            var indices = day.ToLookup(record =>
                Spelling.Fold(record.Section.Has(Heading.Date) ? record.Text(Heading.Index) : record.Row.Sheet));
            var shares = indices.ToDictionary(index => index.Key, index => Read(day.Key, [.. index], contents));
            var wholes = Wholes.Where(names => names.All(shares.ContainsKey)).SelectMany(names => names.SelectMany(name => shares[name])
                .GroupBy(share => share.Bond,
                    (_, parts) => parts.First() with { Quantity = Math.Round(parts.Sum(part => part.Quantity)) }));
            contents.Members.AddRange(wholes.DistinctBy(member => member.Bond));

            if (shares.ContainsKey(Geral))
                continue;
            if (totals.Exists(row => row.Day == day.Key && row.Key == Geral))
                throw day.Last().Row.Refusal("F014", "the file was cut off: it stops before the portfolio of IMA-Geral",
                    "download it again");
            contents.Warnings.Add(
                new Diagnostic(Severity.Warning, "F021", "there is no portfolio of IMA-Geral, so some bonds may be missing",
                "run only the indices that the file shows whole", contents.Path));
        }
    }

    private static List<Member> Read(Day day, List<HeadedRow> portfolio, FileContents contents)
    {
        // Weights are in %, or fractions in the workbook, with two places of a percent.
        var weight = portfolio.Sum(record => record.Amount(Heading.Weight) ?? 0) * (portfolio[0].Section.Has(Heading.Date) ? 1 : 100);
        if (weight > 0 && 100 - weight > 0.005m * portfolio.Count + 0.01m)
            throw portfolio[^1].Row.Refusal("F014", $"rows are missing: the weights of this portfolio add up to {weight:0.##}%",
                "download the file again");

        List<Member> members = [];
        foreach (var record in portfolio.DistinctBy(record => string.Join('@', record.Row.Cells)))
        {
            if (contents.AddBond(record) is not { } bond)
                continue;
            contents.AddQuote(record, day, bond);
            members.Add(new Member(day, bond, Quantity(record), record.Origin));
        }

        return members;
    }

    /// <summary>
    /// The quantity is printed to ten units. Market value over price is nearer, and is taken where it agrees with that;
    /// on a coupon day, the value may count the coupon.
    /// </summary>
    private static decimal Quantity(HeadedRow record)
    {
        var (printed, value) = (1000 * record.Required(Heading.Thousands), 1000 * record.Amount(Heading.MarketValue));
        var price = record.Amount(Heading.Price);
        foreach (var unit in (ReadOnlySpan<decimal?>)[price, price + record.Amount(Heading.Cash)])
        {
            if (unit > 1 && value / unit is { } exact && Math.Abs(exact - printed) <= 5 + 500 / unit)
                return exact;
        }

        return printed;
    }
}
