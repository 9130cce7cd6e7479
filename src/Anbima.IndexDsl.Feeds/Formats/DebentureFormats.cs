using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>ANBIMA's daily debenture prices (<c>db*.txt</c>), and the registry of series (SND).</summary>
internal static partial class DebentureFormats
{
    private const string OtherIndexer = "of series indexed to something other than DI, IPCA, IGP-M or a fixed rate";

    /// <summary>The registry gives a perpetual series the year 9999, and the daily prices this day.</summary>
    private static readonly Day Perpetual = Day.Of(2100, 1, 1);

    /// <summary>
    /// The file's date column may be a repricing and its names drift, so what it says of a series yields to the registry.
    /// </summary>
    public static void ReadPrices(List<HeadedRow> records, Day? given, FileContents contents)
    {
        var named = DateInName(contents.Path);
        if (named != given && named is not null && given is not null)
        {
            throw new IndexDslException("F018",
                $"the name of this file says {named.Value}, but --date says {given.Value}",
                "rename the file, or leave out --date", contents.Path);
        }

        var date = contents.On(named ?? given
            ?? throw new IndexDslException("F017", "debenture prices have no date inside, and this file's name has none",
            "give it with --date, or name the file as ANBIMA does: db250211.txt", contents.Path));
        foreach (var record in records)
        {
            if (IndexerOf(record.Text(Heading.Indexer)) is not { } indexer)
            {
                contents.LeaveOut(OtherIndexer);
                continue;
            }

            var (id, price) = (record.Text(Heading.Code), record.Amount(Heading.Price));
            var name = Footnotes().Replace(record[Heading.Name], "").Trim();
            var maturity = MaturityOf(record, Heading.Maturity) ?? throw record.Refusal(Heading.Maturity, "is not a date as dd/mm/yyyy");
            contents.Rows.Add(new FeedRow(FeedTable.Debentures, record.Origin,
                id, "", name, indexer, maturity, "", "", "", price > 0 ? date : "").Inferred());
            if (price > 0)
                contents.Add(FeedTable.DebentureQuotes, record, date, id, record.Number(Heading.Rate), price,
                    record.Amount(Heading.Duration));
            else
                contents.LeaveOut("of series with no price");
        }
    }

    /// <summary>
    /// Without a date in its name or on the command line, the registry is as of the last day on which it updated a face value.
    /// </summary>
    public static void ReadRegistry(List<HeadedRow> records, Day? given, FileContents contents)
    {
        var date = contents.On(DateInName(contents.Path) ?? given ?? records.Max(record => BrazilianText.Date(record[Heading.LastUpdate]))
            ?? throw new IndexDslException("F017", "this registry has no date", "give the day of its quantities with --date",
                contents.Path));
        foreach (var record in records)
        {
            var (indexer, maturity) =
                (IndexerOf(record[Heading.Index]), MaturityOf(record, Heading.NewMaturity) ?? MaturityOf(record, Heading.Maturity));
            if (indexer is null || maturity is null)
            {
                contents.LeaveOut(indexer is null ? OtherIndexer : "of series with no maturity");
                continue;
            }

            var id = record.Text(Heading.Code);
            var infrastructure = Spelling.Fold(record[Heading.Infrastructure]) switch
            {
                "s" or "sim" => "true",
                "n" or "nao" => "false",
                "" => "",
                _ => throw record.Refusal(Heading.Infrastructure, "is neither S nor N"),
            };
            contents.Add(FeedTable.Debentures, record, id, IssuerOf(record), record[Heading.Name], indexer, maturity.Value,
                record.Amount(Heading.Issued) * record.Amount(Heading.FaceValue), "", infrastructure, "");
            if (record.Amount(Heading.Outstanding) is { } quantity)
                contents.Add(FeedTable.DebentureQuantities, record, date, id, quantity);
        }
    }

    /// <summary>A CNPJ has fourteen characters, of which a spreadsheet drops the leading zeros.</summary>
    private static string IssuerOf(HeadedRow record) => record[Heading.TaxId] switch
    {
        "" => "",
        var taxId when taxId.Contains("E+", StringComparison.OrdinalIgnoreCase) =>
            throw record.Refusal(Heading.TaxId, "was rounded by a spreadsheet"),
        var taxId => string.Concat(taxId.Where(char.IsAsciiLetterOrDigit)).PadLeft(14, '0'),
    };

    private static FeedCell? MaturityOf(HeadedRow record, Heading heading) =>
        BrazilianText.AnyDate(record[heading]) is { } day && day >= Day.First ? FeedCell.Date(Day.Min(day, Perpetual)) : (FeedCell?)null;

    /// <summary>Reads "DI + 1,6%", "108% do DI", "IPCA + 4,8%", "PREFIXADO 12%" and the registry's bare names.</summary>
    private static string? IndexerOf(string terms) => Spelling.Fold(terms).Split('+')[0] switch
    {
        var name when name is "di" or "cdi" || name.EndsWith("dodi", StringComparison.Ordinal) => "DI",
        "ipca" => "IPCA",
        "igpm" => "IGP-M",
        var name when name.StartsWith("pre", StringComparison.Ordinal) => "PRE",
        _ => null,
    };

    private static Day? DateInName(string path) => NamedDate().Match(Path.GetFileName(path)) switch
    {
        { Groups: [_, { Success: true } anbima, _] } => BrazilianText.Date("20" + anbima.Value),
        var other => BrazilianText.Date(other.Value),
    };

    [GeneratedRegex("(?<![a-z])db([0-9]{6})(?![0-9])|(?<![0-9])(20[0-9]{2}-?[0-9]{2}-?[0-9]{2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex NamedDate();

    [GeneratedRegex(@"\([*#]{1,3}\)")]
    private static partial Regex Footnotes();
}
