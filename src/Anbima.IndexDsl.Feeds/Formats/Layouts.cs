using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>Tells the kind of a row by the columns that it stands under. The first layout that fits counts.</summary>
internal static class Layouts
{
    /// <summary>A row with fewer cells than this is a title or a footnote.</summary>
    private const int FewestCells = 3;

    private const int TitlesKept = 20;

    private static readonly (FileKind Kind, Heading[] Needs)[] OfTables =
    [
        (FileKind.ImaPortfolios, [Heading.Type, Heading.Maturity, Heading.Rate, Heading.Price, Heading.Thousands]),
        (FileKind.TreasuryPrices, [Heading.Type, Heading.Maturity, Heading.Rate, Heading.Price, Heading.Date]),
        (FileKind.MarketQuantities, [Heading.Type, Heading.Maturity, Heading.Outstanding]),
        (FileKind.Vna, [Heading.Type, Heading.Vna]),
        (FileKind.IdkaResults, [Heading.Index, Heading.Level, Heading.RateBought, Heading.RateSold]),
        (FileKind.IndexNumbers, [Heading.Date, Heading.Level]),
        (FileKind.IndexNumbers, [Heading.Date, Heading.Family, Heading.Index]),
        (FileKind.IdaPortfolio, [Heading.Date, Heading.Code, Heading.Name, Heading.Maturity, Heading.Indexer, Heading.Weight]),
        (FileKind.DebenturePrices, [Heading.Code, Heading.Name, Heading.Maturity, Heading.Indexer, Heading.Rate, Heading.Price]),
        (FileKind.Registry,
            [Heading.Code, Heading.Name, Heading.Maturity, Heading.Index, Heading.TaxId, Heading.Issued, Heading.FaceValue]),
        (FileKind.Curves, [Heading.Beta1, Heading.Beta2, Heading.Beta3, Heading.Beta4, Heading.Lambda1, Heading.Lambda2]),
    ];

    /// <summary>An object leaves out the fields that have no value, so it is known by those that name what it is about.</summary>
    private static readonly (FileKind Kind, Heading[] Needs)[] OfObjects =
    [
        (FileKind.Auctions, [Heading.Type, Heading.AuctionKind]),
        (FileKind.ImaPortfolios, [Heading.Date, Heading.Index, Heading.Type, Heading.Maturity]),
        (FileKind.TreasuryPrices, [Heading.Date, Heading.Type, Heading.Maturity]),
        (FileKind.Vna, [Heading.Date, Heading.Type, Heading.Vna]),
        (FileKind.Curves, [Heading.Date, Heading.Group, Heading.Beta1]),
        (FileKind.IdaPortfolio, [Heading.Date, Heading.Index, Heading.Code]),
        (FileKind.DebenturePrices, [Heading.Date, Heading.Code, Heading.Maturity]),
        (FileKind.IndexNumbers, [Heading.Date, Heading.Index, Heading.Level]),
        (FileKind.IdkaResults, [Heading.Date, Heading.Name, Heading.Level]),
        (FileKind.CentralBankSeries, [Heading.Date, Heading.Value]),
    ];

    public static ILookup<FileKind, HeadedRow> Of(List<HeadedRow> objects) => objects
        .Select(row => (Kind: KindOf(OfObjects, row.Section.Columns), Row: row)).Where(entry => entry.Kind is not null)
        .ToLookup(entry => entry.Kind!.Value, entry => entry.Row);

    /// <summary>The headers that a layout knows, and the rows under them.</summary>
    public static (List<Section> Sections, ILookup<FileKind, HeadedRow> Records) Of(List<RawRow> rows)
    {
        (List<Section> sections, List<(FileKind Kind, HeadedRow Record)> records, List<string> titles) = ([], [], []);
        var (kind, titleDate) = (default(FileKind), (Day?)null);
        foreach (var row in rows)
        {
            var section = sections is [.., var open] && open.Header.Sheet == row.Sheet ? open : null;
            var isShort = row.Filled < FewestCells && !(section is not null && (IsCutShort(row) || IsLevelAlone(section, row)));
            var columns = isShort || HasFigures(row) ? [] : Array.ConvertAll(row.Cells, Headings.Of);
            if (KindOf(OfTables, columns) is { } known)
            {
                kind = known;
                sections.Add(new Section(row, columns, BrazilianText.DateWithin(row.Cells[0]) ?? titleDate)
                {
                    Titles = [.. titles.TakeLast(TitlesKept)],
                });
                titles.Clear();
            }
            else if (isShort || section is null)
            {
                titles.Add(string.Join(' ', row.Cells).Trim());
                titleDate = BrazilianText.DateWithin(titles[^1]) ?? titleDate;
            }
            else
            {
                records.Add((kind, new HeadedRow(section, row)));
            }
        }

        return (sections, records.ToLookup(entry => entry.Kind, entry => entry.Record));
    }

    private static FileKind? KindOf((FileKind Kind, Heading[] Needs)[] layouts, Heading[] columns) =>
        columns.Length > 0 && Array.FindIndex(layouts, layout => layout.Needs.All(columns.Contains)) is >= 0 and var known
            ? layouts[known].Kind
            : null;

    /// <summary>A header may start with a section's number or a date, but a row with several figures is data.</summary>
    private static bool HasFigures(RawRow row) => row.Cells.Skip(1).Count(cell => cell is [>= '0' and <= '9', ..]) > 1;

    /// <summary>Whether the file ends in the first cells of a row, and not in a footnote.</summary>
    private static bool IsCutShort(RawRow row) => row.IsUnterminated && !row.Cells[0].Contains(' ');

    /// <summary>A history's first day may have nothing but its date and its number.</summary>
    private static bool IsLevelAlone(Section section, RawRow row) =>
        section.Has(Heading.Level) && !section.Has(Heading.Index)
        && BrazilianText.Date(new HeadedRow(section, row)[Heading.Date]) is not null;
}
