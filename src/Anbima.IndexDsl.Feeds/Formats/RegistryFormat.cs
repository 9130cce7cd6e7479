using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The registry of debentures (SND), which has a row for each series and issuer.</summary>
internal static class RegistryFormat
{
    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        var date = contents.On(records[0].Section.DateAfter("geradoem") ?? FileDate.Of(contents)
            ?? FileDate.Guess(contents, records.Max(record => BrazilianText.Date(record[Heading.LastUpdate])), "its latest face value")
            ?? throw new IndexDslException("F017", "this registry has no date", "give the day of its quantities with --date",
                contents.Path));
        List<string> coIssued = [];
        foreach (var series in records.GroupBy(record => record.Text(Heading.Code)))
        {
            // A code may have a dead row beside its live one, as after a change of issuer.
            var rows = (series.All(IsDead) ? series : series.Where(record => !IsDead(record)))
                .Select(record => (Record: record, Terms: TermsOf(record, date, contents))).Where(row => row.Terms is not null).ToList();
            contents.Terms.AddRange(rows.Select(row => row.Terms!));
            if (rows.Find(row => row.Record.Amount(Heading.Outstanding) is not null).Record is { } counted)
                contents.Add(FeedTable.DebentureQuantities, counted, date, series.Key, counted.Amount(Heading.Outstanding));
            if (rows.DistinctBy(row => row.Terms!["issuer"].Text).Count() is > 1 and var issuers)
                coIssued.Add($"{series.Key} has {(issuers == 2 ? "two" : $"{issuers}")} issuers");
        }

        if (coIssued.Count > 0)
        {
            contents.Warnings.Add(new Diagnostic(Severity.Note, "F028",
                $"{Wording.Some(coIssued)}; such a series comes in once, under the issuer that it had or else the first listed",
                file: contents.Path));
        }
    }

    private static bool IsDead(HeadedRow record) => Spelling.Fold(record[Heading.Situation]) is not ("" or "registrado");

    private static FeedRow? TermsOf(HeadedRow record, FeedCell date, FileContents contents)
    {
        if (SeriesText.IndexerOf(record, contents, Heading.Index) is not { } indexer)
            return null;
        if ((SeriesText.MaturityOf(record, Heading.NewMaturity) ?? SeriesText.MaturityOf(record, Heading.Maturity)) is not { } maturity)
        {
            contents.LeaveOut(record[Heading.Maturity] is "" ? "of series with no maturity"
                : "of series whose maturity is not a date from 1950 on");
            return null;
        }

        var infrastructure = Spelling.Fold(record[Heading.Infrastructure]) switch
        {
            "s" or "sim" => "true",
            "n" or "nao" => "false",
            "" => "",
            _ => throw record.Refusal(Heading.Infrastructure, "is neither S nor N"),
        };
        return new FeedRow(FeedTable.DebentureChanges, record.Origin, date, record[Heading.Code], IssuerOf(record), record[Heading.Name],
            indexer, maturity, record.Amount(Heading.Issued) * record.Amount(Heading.FaceValue), infrastructure);
    }

    /// <summary>A CNPJ has fourteen characters, of which a spreadsheet drops the leading zeros.</summary>
    private static string IssuerOf(HeadedRow record) => record[Heading.TaxId] switch
    {
        "" => "",
        var taxId when taxId.Contains("E+", StringComparison.OrdinalIgnoreCase) =>
            throw record.Refusal(Heading.TaxId, "was rounded by a spreadsheet"),
        var taxId => string.Concat(taxId.Where(char.IsAsciiLetterOrDigit)).PadLeft(14, '0'),
    };
}
