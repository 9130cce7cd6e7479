using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The daily prices (<c>ms*.txt</c>), the market-quantity page, the curves and the Treasury's auctions.</summary>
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
            var day = record.DateInRowOrTitle();
            contents.Add(FeedTable.BondQuantities, record, contents.On(day), bond.Id, 1000 * record.Required(Heading.Outstanding));

            var status = Spelling.Fold(record[Heading.Status]) switch
            {
                "participantedefinitivo" => Standing.Definitive,
                "naoparticipante" => Standing.Out,
                var other => other.StartsWith("participante", StringComparison.Ordinal) ? Standing.Provisional : null,
            };
            if (status is not null)
                contents.Add(FeedTable.ImaStandings, record, FeedCell.Date(day), bond.Id, status);
        }
    }

    /// <summary>Only the parameters are read. The vertices printed below them follow from those, and skip most terms.</summary>
    public static void ReadCurves(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            var group = Spelling.Fold(record.Section.Has(Heading.Group) ? record[Heading.Group] : record.Row.Cells[0]);
            if (group switch { "prefixados" or "prefixado" or "pre" => "PRE", "ipca" => "IPCA", _ => null } is not { } curve)
                continue;
            if (record.Whole().Row.IsUnterminated)
                throw record.Row.Refusal("F014", "the file was cut off in this row", "download it again");
            var values = Parameters.Select(heading => (FeedCell)(record.Number(heading) ?? throw record.Refusal(heading, "is empty")));
            contents.Add(FeedTable.Curves, record, [contents.On(record.DateInRowOrTitle()), curve, .. values]);
        }
    }

    /// <summary>An offering is a sale at which something was sold, dated on its settlement. A second round is part of it.</summary>
    public static void ReadAuctions(List<HeadedRow> records, FileContents contents)
    {
        List<(Bond Bond, HeadedRow Record)> sales = [];
        foreach (var record in records)
        {
            if (Spelling.Fold(record[Heading.AuctionKind]) != "venda")
                contents.LeaveOut("of auctions that are not sales");
            else if (record.Amount(Heading.Accepted) is null or 0)
                contents.LeaveOut("of auctions at which nothing was sold");
            else if (contents.AddBond(record) is { } bond)
                sales.Add((bond, record));
        }

        var rounds = sales.OrderBy(sale => sale.Record.Date(Heading.Settlement));
        foreach (var (bond, record) in rounds.DistinctBy(sale =>
            (sale.Bond, sale.Record[sale.Record[Heading.AuctionDate] is "" ? Heading.Settlement : Heading.AuctionDate])))
            contents.Add(FeedTable.Offerings, record, contents.On(record.Date(Heading.Settlement)), bond.Id);
    }
}
