using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>Reads any of ANBIMA's files. A file is known by its headers, so its name and its form do not matter.</summary>
internal static class FeedReader
{
    /// <summary>A row with fewer cells than this is a title or a footnote.</summary>
    private const int FewestCells = 3;

    private static readonly (FileKind Kind, Heading[] Needs)[] Layouts =
    [
        (FileKind.ImaPortfolios, [Heading.Type, Heading.Maturity, Heading.Rate, Heading.Price, Heading.Thousands]),
        (FileKind.TreasuryPrices, [Heading.Type, Heading.Maturity, Heading.Rate, Heading.Price, Heading.Date]),
        (FileKind.MarketQuantities, [Heading.Type, Heading.Maturity, Heading.Outstanding]),
        (FileKind.IndexNumbers, [Heading.Index, Heading.Date, Heading.Level]),
        (FileKind.DebenturePrices, [Heading.Code, Heading.Name, Heading.Maturity, Heading.Indexer, Heading.Rate, Heading.Price]),
        (FileKind.Registry,
            [Heading.Code, Heading.Name, Heading.Maturity, Heading.Index, Heading.TaxId, Heading.Issued, Heading.FaceValue]),
        (FileKind.Curves, [Heading.Beta1, Heading.Beta2, Heading.Beta3, Heading.Beta4, Heading.Lambda1, Heading.Lambda2]),
    ];

    /// <param name="path">The file.</param>
    /// <param name="date">Its date, should it be of a kind that has none inside.</param>
    public static FileContents Read(string path, Day? date)
    {
        foreach (var reading in RawFile.Readings(path))
        {
            List<RawRow> rows = [.. RawLimits.Bounded(reading).Where(row => row.Filled > 0)];
            var contents = new FileContents(path);
            if (IndicatorsFormat.Matches(rows))
                IndicatorsFormat.Read(rows, contents);
            else if (Records(rows) is { } records)
                Read(records, date, contents);
            else
                continue;

            if (contents.Rows.Find(row => row.Cells.Any(cell => cell.Text.AsSpan().ContainsAnyInRange('\0', '\b')))
                is { Origin: var (file, line) })
                throw new IndexDslException("F015", "a name in this row has bytes that are not text", "download the file again",
                    file, line);
            return contents.Rows.Count > 0 ? contents : throw NoRows(path);
        }

        throw new IndexDslException("F016", "this is not one of the files that import knows, or it is an error page saved in place of one",
            "'indexdsl import --help' lists them; a table of your own goes straight into the data folder", path);
    }

    private static IndexDslException NoRows(string path) => new("F012", "this file has a header, but no data", "download it again", path);

    private static void Read(ILookup<FileKind, HeadedRow> records, Day? date, FileContents contents)
    {
        foreach (var rows in records.OrderBy(rows => rows.Key))
        {
            contents.Kind = rows.Key;
            List<HeadedRow> whole = [.. rows.Key == FileKind.Curves ? rows : rows.Select(record => record.Whole())];
            Action read = rows.Key switch
            {
                FileKind.TreasuryPrices => () => TreasuryFormats.ReadPrices(whole, contents),
                FileKind.MarketQuantities => () => TreasuryFormats.ReadQuantities(whole, contents),
                FileKind.Curves => () => TreasuryFormats.ReadCurves(whole, contents),
                FileKind.IndexNumbers => () => IndexNumbersFormat.Read(whole, contents),
                FileKind.ImaPortfolios => () => PortfoliosFormat.Read(whole, contents),
                FileKind.DebenturePrices => () => DebentureFormats.ReadPrices(whole, date, contents),
                _ => () => DebentureFormats.ReadRegistry(whole, date, contents),
            };
            read();
        }
    }

    /// <summary>The rows under each header that a layout knows; null if there is no such header.</summary>
    private static ILookup<FileKind, HeadedRow>? Records(List<RawRow> rows)
    {
        List<(FileKind Kind, HeadedRow Record)> records = [];
        var (section, kind, titleDate) = ((Section?)null, default(FileKind), (Day?)null);
        foreach (var row in rows)
        {
            if (row.Filled < FewestCells && !(section is not null && IsCutShort(row)))
            {
                titleDate = BrazilianText.DateWithin(string.Join(' ', row.Cells)) ?? titleDate;
                continue;
            }

            var columns = HasFigures(row) ? [] : Array.ConvertAll(row.Cells, Headings.Of);
            if (Array.FindIndex(Layouts, layout => layout.Needs.All(columns.Contains)) is >= 0 and var known)
                (section, kind) = (new Section(row, columns, BrazilianText.DateWithin(row.Cells[0]) ?? titleDate), Layouts[known].Kind);
            else if (section is not null && section.Header.Sheet == row.Sheet)
                records.Add((kind, new HeadedRow(section, row)));
        }

        return section is null ? null : records.ToLookup(entry => entry.Kind, entry => entry.Record);
    }

    /// <summary>A header may start with a section's number or a date, but a row with several figures is data.</summary>
    private static bool HasFigures(RawRow row) => row.Cells.Skip(1).Count(cell => cell is [>= '0' and <= '9', ..]) > 1;

    /// <summary>Whether the file ends in the first cells of a row, and not in a footnote.</summary>
    private static bool IsCutShort(RawRow row) => row.IsUnterminated && !row.Cells[0].Contains(' ');
}
