using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>ANBIMA's debenture prices: <c>db*.txt</c>, the workbook <c>d*.xls</c>, ANBIMA Data's export and ANBIMA Feed.</summary>
internal static class DebenturePricesFormat
{
    private static readonly Heading[] Figures = [Heading.Rate, Heading.Price, Heading.Duration, Heading.PercentOfPar];

    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        var (hasPoints, undated) = (records.Exists(HasDecimalPoint), new Lazy<Day>(() => DateOutside(contents)));
        foreach (var record in hasPoints ? records.Select(WithCommas) : records)
        {
            var day = DateInside(record) ?? undated.Value;
            var (date, price) = (contents.On(day), record.Amount(Heading.Price));
            var isInCombo = record[Heading.Name].Contains("(#)", StringComparison.Ordinal);
            if (SeriesText.RowOf(record, contents, price > 0 ? day : null, isInCombo ? day : null) is not { } series)
                continue;
            contents.Rows.Add(series);
            if (price > 0)
            {
                contents.Add(FeedTable.DebentureQuotes, record, date, record[Heading.Code], record.Number(Heading.Rate), price,
                    record.Amount(Heading.Duration), record.Amount(Heading.PercentOfPar));
            }
            else
            {
                contents.LeaveOut(price is null ? "of series with no price" : "of series with a price of 0");
            }
        }
    }

    /// <summary>The workbook states the day above each sheet's header. In text, a date in a title could be any.</summary>
    private static Day? DateInside(HeadedRow record) =>
        record.Section.Has(Heading.Date) ? record.Date(Heading.Date)
        : record.Section.StatedDate ?? (record.Row.Sheet is null ? null : record.Section.TitleDate);

    private static Day DateOutside(FileContents contents) => FileDate.Of(contents)
        ?? throw new IndexDslException("F017", "these debenture prices have no date inside, and the file's name has none",
            "give it with --date, or name the file as ANBIMA does: db250211.txt", contents.Path);

    /// <summary>Only ANBIMA Data's export, which dates each row, writes its numbers as text with a decimal point.</summary>
    private static bool HasDecimalPoint(HeadedRow record) => record.Section.Has(Heading.Date) && Array.Exists(Figures,
        heading => record[heading] is var text && text.Contains('.') && !text.Contains(',') && BrazilianText.Number(text) is null);

    /// <summary>The export prints a rate with all the digits of its binary form, of which fifteen mean anything.</summary>
    private static HeadedRow WithCommas(HeadedRow record) => record with
    {
        Row = record.Row with
        {
            Cells =
            [
                .. record.Row.Cells.Select((cell, field) => Figures.Contains(record.Section.Columns.ElementAtOrDefault(field))
                    ? BrazilianText.FromDecimalPoint(cell) : cell),
            ],
        },
    };
}
