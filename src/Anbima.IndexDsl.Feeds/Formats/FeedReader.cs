using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>Reads any of the publishers' files. A file is known by its headers, so its name and its form do not matter.</summary>
internal static class FeedReader
{
    /// <summary>How the portal and the central bank say that they have nothing, folded.</summary>
    private static readonly string[] NoDataSentences =
        ["naohadadosdisponiveis", "naoexistemregistros", "ocorreuumerronaleituradoarquivoxml", "value(s)notfound"];

    /// <summary>Reads a file. A reply that says that there is no data is of the kind <see cref="FileKind.NoData"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="date">Its date, should it be of a kind that has none inside.</param>
    /// <param name="series">Its series, should it be one of the central bank's.</param>
    public static FileContents Read(string path, Day? date, string? series = null)
    {
        var (file, contents) = (new RawFile(path), new FileContents(path) { GivenDate = date, GivenSeries = series });
        var isKnown = file.Text is { } text && JsonRows.Matches(text) ? ReadObjects(text, contents)
            : file.Readings().Any(reading => ReadTables([.. RawLimits.Bounded(reading).Where(row => row.Filled > 0)], contents));
        if (contents.Rows.Concat(contents.Terms).FirstOrDefault(row => row.HasControlCharacters) is { Origin: var (place, line) })
            throw new IndexDslException("F015", "a name in this row has bytes that are not text", "download the file again", place, line);
        if (contents.Kind == FileKind.NoData || !contents.IsEmpty)
            return contents;
        if (file.Text is { } reply && SaysNoData(reply))
            return new FileContents(path) { Kind = FileKind.NoData };

        throw isKnown ? new IndexDslException("F012", "this file has a header, but no data", "check the day that it was asked for", path)
            : new IndexDslException("F016", "this is not one of the files that import knows, or it is an error page saved in place of one",
                "'indexdsl import --help' lists them; a table of your own goes straight into the data folder", path);
    }

    /// <summary>IDA's reply for a day without numbers may also be its title alone.</summary>
    private static bool SaysNoData(string text)
    {
        var folded = Spelling.Fold(System.Net.WebUtility.HtmlDecode(text));
        return Array.Exists(NoDataSentences, folded.Contains)
            || (text.Length < 200 && !text.Contains('<') && folded.Contains("indicededebenturesanbima", StringComparison.Ordinal));
    }

    private static bool ReadObjects(string text, FileContents contents)
    {
        var objects = JsonRows.Of(contents.Path, text);
        var records = Layouts.Of(objects);
        Read(records, contents);

        // An empty list, or the Treasury's envelope around none.
        if (Spelling.Fold(text.AsSpan(0, Math.Min(text.Length, 100))) == "[]" || (objects is [var envelope] && IsEmptyEnvelope(envelope)))
            contents.Kind = FileKind.NoData;
        return records.Count > 0;
    }

    private static bool IsEmptyEnvelope(HeadedRow reply) =>
        Spelling.Fold(reply[Heading.ReplyStatus]) is var status && (status == "ok" || (status == "" && reply.Section.Has(Heading.Records)));

    private static bool ReadTables(List<RawRow> rows, FileContents contents)
    {
        if (IndicatorsFormat.Matches(rows))
        {
            IndicatorsFormat.Read(rows, contents);
            return true;
        }

        if (VnaFormats.IsPage(rows))
        {
            VnaFormats.ReadPage(rows, contents);
            return true;
        }

        var (sections, records) = Layouts.Of(rows);
        if (sections.Exists(IdaPortfolioFormat.IsIndexHeader) && !records.Contains(FileKind.IndexNumbers))
            contents.Kind = FileKind.NoData;
        else
            Read(records, contents);
        return sections.Count > 0;
    }

    private static void Read(ILookup<FileKind, HeadedRow> records, FileContents contents)
    {
        foreach (var rows in records.OrderBy(rows => rows.Key))
        {
            contents.Kind = rows.Key;
            Action<List<HeadedRow>, FileContents> read = rows.Key switch
            {
                FileKind.TreasuryPrices => TreasuryFormats.ReadPrices,
                FileKind.DebenturePrices => DebenturePricesFormat.Read,
                FileKind.IndexNumbers => IndexNumbersFormat.Read,
                FileKind.IdkaResults => IndexNumbersFormat.ReadIdka,
                FileKind.ImaPortfolios => PortfoliosFormat.Read,
                FileKind.IdaPortfolio => IdaPortfolioFormat.Read,
                FileKind.MarketQuantities => TreasuryFormats.ReadQuantities,
                FileKind.Curves => TreasuryFormats.ReadCurves,
                FileKind.Vna => VnaFormats.Read,
                FileKind.Auctions => TreasuryFormats.ReadAuctions,
                FileKind.CentralBankSeries => CentralBankFormat.Read,
                _ => RegistryFormat.Read,
            };

            // These two have rows of several widths under one header.
            read([.. rows.Key is FileKind.Curves or FileKind.Vna ? rows : rows.Select(record => record.Whole())], contents);
        }
    }
}
