using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>IMA's portfolios: each member's rate and price, and the market quantity that its window took.</summary>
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
                Spelling.Fold(record.Section.Has(Heading.Date) ? record.Text(Heading.Index) : record.Row.Sheet).Replace("mais", "+"));
            var shares = indices.ToDictionary(index => index.Key, index => Read(day.Key, [.. index], contents));
            var wholes = Wholes.Where(names => names.All(shares.ContainsKey)).SelectMany(names => names.SelectMany(name => shares[name])
                .GroupBy(share => share.Bond,
                    (_, parts) => parts.First() with { Quantity = Math.Round(parts.Sum(part => part.Quantity)) }));
            contents.Members.AddRange(wholes.DistinctBy(member => member.Bond));

            if (shares.ContainsKey(Geral))
                continue;
            if (!day.Last().Row.IsJson && totals.Exists(row => row.Day == day.Key && row.Key == Geral))
                throw day.Last().Row.Refusal("F014", "the file was cut off: it stops before the portfolio of IMA-Geral",
                    "download it again");
            contents.Warnings.Add(
                new Diagnostic(Severity.Warning, "F021", "there is no portfolio of IMA-Geral, so some bonds may be missing",
                "run only the indices that the file shows whole", contents.Path));
        }
    }

    /// <summary>Refuses a portfolio whose weights, printed to two places of a percent, show that rows are missing.</summary>
    public static void CheckWeights(List<HeadedRow> portfolio, int toPercent)
    {
        // JSON that was cut off does not parse.
        var weight = portfolio[0].Row.IsJson ? 0 : portfolio.Sum(record => record.Amount(Heading.Weight) ?? 0) * toPercent;
        if (weight > 0 && 100 - weight > 0.005m * portfolio.Count + 0.01m)
            throw portfolio[^1].Row.Refusal("F014", $"rows are missing: the weights of this portfolio add up to {weight:0.##}%",
                "download the file again");
    }

    private static List<Member> Read(Day day, List<HeadedRow> portfolio, FileContents contents)
    {
        // The workbook's weights are fractions.
        CheckWeights(portfolio, portfolio[0].Section.Has(Heading.Date) ? 1 : 100);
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
        var (value, price) = (1000 * record.Amount(Heading.MarketValue), record.Amount(Heading.Price));
        if (record.Row.IsJson && record[Heading.Thousands] is "" && price > 1 && value / price is { } only)
            return only;
        var printed = 1000 * record.Required(Heading.Thousands);
        foreach (var unit in (ReadOnlySpan<decimal?>)[price, price + record.Amount(Heading.Cash)])
        {
            if (unit > 1 && value / unit is { } exact && Math.Abs(exact - printed) <= 5 + 500 / unit)
                return exact;
        }

        return printed;
    }
}
