using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>How the debenture files write a series' name, indexer and maturity.</summary>
internal static partial class SeriesText
{
    /// <summary>The registry gives a perpetual series the year 9999, and the daily prices this day.</summary>
    private static readonly Day Perpetual = Day.Of(2100, 1, 1);

    public static string NameOf(HeadedRow record) => Footnotes().Replace(record[Heading.Name], "").Trim();

    public static FeedCell? MaturityOf(HeadedRow record, Heading heading) =>
        BrazilianText.AnyDate(record[heading]) is { } day && day >= Day.First ? FeedCell.Date(Day.Min(day, Perpetual)) : (FeedCell?)null;

    /// <summary>The indexer in the first of some columns that names one. Without any, the row is left out.</summary>
    public static string? IndexerOf(HeadedRow record, FileContents contents, params Heading[] headings)
    {
        var written = headings.Select(heading => record[heading]).Where(text => text.Length > 0).ToList();
        if (written.Select(IndexerIn).FirstOrDefault(indexer => indexer is not null) is { } known)
            return known;
        contents.LeaveOut(written is [var first, ..]
            ? $"of series whose indexer, {TableDiagnostics.Quote(Rate().Replace(first, "") is [_, ..] name ? name : first)}, " +
                "is not read as DI, IPCA, IGP-M or a fixed rate"
            : "of series with no indexer");
        return null;
    }

    /// <summary>
    /// What a price file or a portfolio says of a series. Its date may be a repricing and its names drift, so it yields to the registry.
    /// </summary>
    public static FeedRow? RowOf(HeadedRow record, FileContents contents, Day? pricedSince = null, Day? inComboSince = null)
    {
        if (IndexerOf(record, contents, Heading.Indexer, Heading.Group) is not { } indexer)
            return null;
        var (id, name) = (record.Text(Heading.Code), NameOf(record));
        var maturity = MaturityOf(record, Heading.Maturity) ?? throw record.Refusal(Heading.Maturity, "is not a date as dd/mm/yyyy");

        // The mark does not say which series go together: those of one issuer are taken to.
        var combo = inComboSince is null ? "" : name.Length > 0 ? name : id;
        return new FeedRow(FeedTable.Debentures, record.Origin,
            id, "", name, indexer, maturity, "", combo, "", pricedSince?.ToString() ?? "", inComboSince?.ToString() ?? "").Inferred();
    }

    /// <summary>Reads "DI + 1,6%", "109% DI", "116% do CDI", "IPCA SPREAD", "PREFIXADO 12%", "12,5% a.a." and bare names.</summary>
    private static string? IndexerIn(string terms) => Filler().Replace(Spelling.Fold(terms), "") switch
    {
        "di" or "cdi" => "DI",
        "ipca" => "IPCA",
        "igpm" => "IGP-M",
        "pre" or "prefixado" or "prefixada" or "prefixados" or "prefixadas" or "prefix" or "fixa" => "PRE",
        "" when terms.Contains('%') && Spelling.Fold(terms).EndsWith("a.a.", StringComparison.Ordinal) => "PRE",
        _ => null,
    };

    [GeneratedRegex(@"percentual(d[oa])?|%d[oa](?=c?di|taxa|ipca|igp)|spread|taxa|over|a\.?a\.?$|aoano|[^a-z]")]
    private static partial Regex Filler();

    [GeneratedRegex(@"\s*\+?\s*[0-9][0-9.,]*\s*%?\s*")]
    private static partial Regex Rate();

    [GeneratedRegex(@"\([*#]{1,3}\)")]
    private static partial Regex Footnotes();
}
