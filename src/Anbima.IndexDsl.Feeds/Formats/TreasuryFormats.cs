using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The daily prices (<c>ms*.txt</c>), the market-quantity page and the curve file.</summary>
internal static class TreasuryFormats
{
    private static readonly Heading[] Parameters =
        [Heading.Beta1, Heading.Beta2, Heading.Beta3, Heading.Beta4, Heading.Lambda1, Heading.Lambda2];

    public static void ReadPrices(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            if (contents.AddBond(record) is { } bond)
                contents.AddQuote(record, record.Date(Heading.Date), bond);
        }
    }

    /// <summary>The page's prices come without rates, so they are left to the daily prices.</summary>
    public static void ReadQuantities(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            if (contents.AddBond(record) is not { } bond)
                continue;
            var day = TitleDate(record);
            contents.Add(FeedTable.BondQuantities, record, contents.On(day), bond.Id, 1000 * record.Required(Heading.Outstanding));

            // A bond takes part for good from its second public offering (IMA §2.a, note 1).
            var status = Spelling.Fold(record[Heading.Status]);
            if (status.StartsWith("participante", StringComparison.Ordinal))
                contents.Offerings.Add(new OfferingEvidence(bond.Id, day, status == "participantedefinitivo" ? 2 : 1, record.Origin));
        }
    }

    /// <summary>Only the parameters are read. The vertices printed below them follow from those, and skip most terms.</summary>
    public static void ReadCurves(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            if (Spelling.Fold(record.Row.Cells[0]) switch { "prefixados" => "PRE", "ipca" => "IPCA", _ => null } is not { } curve)
                continue;
            if (record.Whole().Row.IsUnterminated)
                throw record.Row.Refusal("F014", "the file was cut off in this row", "download it again");
            var values = Parameters.Select(heading => (FeedCell)(record.Number(heading) ?? throw record.Refusal(heading, "is empty")));
            contents.Add(FeedTable.Curves, record, [contents.On(TitleDate(record)), curve, .. values]);
        }
    }

    private static Day TitleDate(HeadedRow record) =>
        record.Section.TitleDate
            ?? throw record.Section.Header.Refusal("F017", "there is no date in or above this header", "download the file again");
}
