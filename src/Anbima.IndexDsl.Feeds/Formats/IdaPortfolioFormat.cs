using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>
/// The members of an IDA index on a day. Their prices are left to the daily prices, which also have what a payment is inferred from.
/// </summary>
internal static partial class IdaPortfolioFormat
{
    /// <summary>Whether a header is the one above the portal's row for an IDA index, which has no column for its name.</summary>
    public static bool IsIndexHeader(Section section) =>
        section is { Header: { Sheet: null, Cells: ["Data", ..] }, Columns: [_, Heading.Level, ..] } && !section.Has(Heading.Index);

    /// <summary>The IDA index that a title or a file's name has, such as IDA_IPCA_INFRAESTRUTURA.</summary>
    public static string? IndexIn(string text) => Spelling.Fold(IndexName().Match(text).Groups[1].Value) switch
    {
        "geral" => "IDA-Geral",
        "di" => "IDA-DI",
        "ipca" => "IDA-IPCA",
        "" => null,
        var part => part.StartsWith("ipcaex", StringComparison.Ordinal) ? "IDA-IPCA ex-Infraestrutura" : "IDA-IPCA Infraestrutura",
    };

    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        var members = records.Where(record => record[Heading.Code] is not ("" or "TOTAL") || record[Heading.Maturity] is not "");
        foreach (var portfolio in members.GroupBy(record => (Day: record.Date(Heading.Date), Index: record[Heading.Index])))
        {
            // The family IDA LIQ holds only the most traded series, in other amounts.
            if (Spelling.Fold(portfolio.Key.Index).Contains("liq", StringComparison.Ordinal))
            {
                portfolio.ToList().ForEach(_ => contents.LeaveOut("of the portfolios of IDA LIQ"));
                continue;
            }

            PortfoliosFormat.CheckWeights([.. portfolio], 1);
            contents.On(portfolio.Key.Day);
            var index = IndexIn(portfolio.Key.Index is "" ? contents.Subject ?? "" : portfolio.Key.Index);
            foreach (var record in portfolio)
            {
                if (SeriesText.RowOf(record, contents) is not { } series)
                    continue;
                var (price, value) = (record.Amount(Heading.Price), record.Row.IsJson ? record.Amount(Heading.MarketValue) : null);
                contents.Rows.Add(series);
                contents.Holdings.Add(new Holding(portfolio.Key.Day, index, series, price > 0.001m && value > 0 ? value / price : null));
            }
        }
    }

    [GeneratedRegex(@"(?:(?<![a-z])(?:IDA|ANBIMA|carteira)\)?[\s_-]*|^)"
        + @"(GERAL|DI|IPCA(?:[\s_-]*(?:EX[\s_-]*)?INFRA[a-z]*)?)(?![a-z]|[\s_-]*EX)", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();
}
