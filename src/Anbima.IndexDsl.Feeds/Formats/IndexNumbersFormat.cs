using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>Published index numbers: the totals of <c>ima_completo</c>, <c>IMA_SH</c>, and the histories.</summary>
internal static class IndexNumbersFormat
{
    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            // An index that has ended keeps its row, with dashes.
            if (record.Amount(Heading.Level) is not { } level)
                continue;
            if (level == 0)
                throw record.Refusal(Heading.Level, "is zero");

            // On some days the histories repeat the duration as the PMR. Only for floating-rate bonds, at 1, are the two equal.
            var (duration, pmr) = (record.Amount(Heading.Duration), record.Amount(Heading.Pmr));
            contents.Add(FeedTable.Published, record, contents.On(record.Date(Heading.Date)), NameOf(record), level,
                record.Number(Heading.ReturnDay), record.Number(Heading.ReturnMonth), record.Number(Heading.ReturnYear),
                record.Number(Heading.Return12Months), record.Number(Heading.Return24Months),
                duration, pmr == duration && pmr != 1 ? null : pmr, record.Number(Heading.Convexity),
                record.Number(Heading.Yield), record.Number(Heading.RedemptionYield),
                1000 * record.Amount(Heading.MarketValue), record.Amount(Heading.Volatility));
        }
    }

    /// <summary>The workbook splits a name over two columns, the second without a heading: IRF-M and 1+, or IRF-M and TOTAL.</summary>
    private static string NameOf(HeadedRow record)
    {
        var next = record.Section.Columns.AsSpan().IndexOf(Heading.Index) + 1;
        var part = record.Section.Header.Cells.ElementAtOrDefault(next) is "" ? record.Row.Cells.ElementAtOrDefault(next) : null;
        return part is null or "" or "TOTAL" ? record.Text(Heading.Index) : $"{record.Text(Heading.Index)} {part}";
    }
}
