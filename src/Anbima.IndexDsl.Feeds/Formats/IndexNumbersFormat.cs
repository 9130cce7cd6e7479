using System.Globalization;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>Published index numbers: each family's daily results, the totals of <c>ima_completo</c>, and the histories.</summary>
internal static partial class IndexNumbersFormat
{
    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        foreach (var record in records)
        {
            // The history of IDA LIQ has the name under "Família", and the number under "Índice".
            var number = record.Section.Has(Heading.Level) ? Heading.Level : Heading.Index;

            // An index that has ended keeps its row, with dashes.
            if (record.Amount(number) is not { } level)
                continue;
            if (level == 0)
                throw record.Refusal(number, "is zero");

            // On some days the histories repeat the duration as the PMR. Only for floating-rate bonds, at 1, are the two equal.
            var (duration, pmr) = (record.Amount(Heading.Duration), record.Amount(Heading.Pmr));
            contents.Add(FeedTable.Published, record, contents.On(record.DateInRowOrTitle()), NameOf(record, contents), level,
                record.Number(Heading.ReturnDay), record.Number(Heading.ReturnMonth), record.Number(Heading.ReturnYear),
                record.Number(Heading.Return12Months), record.Number(Heading.Return24Months),
                duration, pmr == duration && pmr != 1 ? null : pmr, record.Number(Heading.Convexity),
                record.Number(Heading.Yield), record.Number(Heading.RedemptionYield), MarketValueOf(record),
                record.Amount(Heading.Volatility));
        }
    }

    /// <summary>Beside each of IDkA's numbers stand the two rates that made it.</summary>
    public static void ReadIdka(List<HeadedRow> records, FileContents contents)
    {
        Read(records, contents);
        foreach (var record in records)
        {
            var (bought, sold) = (record.Number(Heading.RateBought), record.Number(Heading.RateSold));
            if (bought is null && sold is null)
                continue;
            var name = NameOf(record, contents);
            if (IdkaName().Match(Spelling.Fold(name)) is not { Success: true, Groups: [_, var curve, var count, var unit] })
            {
                contents.LeaveOut($"of rates, as the name {TableDiagnostics.Quote(name)} tells no curve and term");
                continue;
            }

            var term = int.Parse(count.Value, CultureInfo.InvariantCulture) * (unit.Value == "a" ? 252 : 21);
            contents.Trades.Add(new Trade(record.DateInRowOrTitle(), curve.Value.ToUpperInvariant(), term, bought, sold, record.Origin));
        }
    }

    /// <summary>The portal prints thousands or millions, and says which. Feed's unit is not known.</summary>
    private static decimal? MarketValueOf(HeadedRow record) => record.Row.IsJson ? null
        : record.Amount(Heading.MarketValue)
            * (record.Section.NameOf(Heading.MarketValue).Contains("milh", StringComparison.OrdinalIgnoreCase) ? 1_000_000 : 1000);

    private static string NameOf(HeadedRow record, FileContents contents)
    {
        var section = record.Section;
        if (!section.Has(Heading.Level))
            return record.Text(Heading.Family);
        if (!section.Has(Heading.Index))
            return section.Has(Heading.Name) ? record.Text(Heading.Name) : contents.Subject = NameAbove(section, contents.Path);

        // The workbook splits a name over two columns, the second without a heading: IRF-M and 1+, or IRF-M and TOTAL.
        var next = section.Columns.AsSpan().IndexOf(Heading.Index) + 1;
        var part = section.Header.Cells.ElementAtOrDefault(next) is "" ? record.Row.Cells.ElementAtOrDefault(next) : null;
        return part is null or "" or "TOTAL" ? record.Text(Heading.Index) : $"{record.Text(Heading.Index)} {part}";
    }

    /// <summary>An older history names its index in its title or its sheet. IDA's may be in the file's name alone.</summary>
    private static string NameAbove(Section section, string path) =>
        (IdaPortfolioFormat.IsIndexHeader(section)
            ? section.Titles.Append(Path.GetFileName(path)).Select(IdaPortfolioFormat.IndexIn).FirstOrDefault(name => name is not null)
            : null)
        ?? section.Titles.Reverse().Append(section.Header.Sheet ?? "").FirstOrDefault(BareName().IsMatch)
        ?? throw section.Header.Refusal("F019", "these index numbers do not say which index they are of",
            "put its name alone on a line above the header or, for IDA, in the file's name: IDA_GERAL.csv, IDA_IPCA_INFRAESTRUTURA.csv");

    [GeneratedRegex("(pre|ipca)(?:fixado)?([1-9][0-9]?)([am])")]
    private static partial Regex IdkaName();

    [GeneratedRegex(@"^(?!.*ndice)(IRF ?-? ?M|IMA ?-|IDkA |IDA ?[-_])[\w +-]{0,30}$", RegexOptions.IgnoreCase)]
    private static partial Regex BareName();
}
