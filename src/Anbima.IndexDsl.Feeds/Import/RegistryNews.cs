using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>
/// Merges registries into the folder. A series' first terms go in <c>debentures</c>, and stay. Where a registry says something else,
/// that is a row of <c>debenture_changes</c> on the registry's day, so that no earlier result moves.
/// </summary>
internal sealed class RegistryNews
{
    /// <summary>The first characters of a CNPJ name the company, and the rest its branch.</summary>
    private const int CompanyLength = 8;

    private const int TaxIdLength = 14;

    private const int ChangesTold = 20;

    private static readonly FeedColumn[] Terms = FeedTable.DebentureChanges.Columns[2..];

    private readonly StoredTable series;
    private readonly StoredTable changes;
    private readonly StoredTable quantities;
    private readonly Day[] registryDays;
    private readonly Dictionary<string, List<FeedRow>> changesOf;
    private readonly Dictionary<string, string> issuerOfCompany = [];
    private readonly HashSet<(Day Day, string Id)> arriving;
    private readonly List<Diagnostic> news = [];

    private RegistryNews(FolderTables store, List<FeedRow> rows)
    {
        (series, changes) = (store[FeedTable.Debentures], store[FeedTable.DebentureChanges]);
        quantities = store[FeedTable.DebentureQuantities];
        registryDays = quantities.Dates;
        changesOf = changes.All.GroupBy(row => row.Key).ToDictionary(rows => rows.Key, rows => rows.ToList());
        arriving = [.. rows.Select(row => (row.Day, row.Key))];

        // One CNPJ stands for all of a company's branches: the lowest that the folder has, or else the lowest that comes now.
        foreach (var issuer in IssuersOf(series.All).Concat(IssuersOf(changes.All)).Concat(IssuersOf(rows)))
            issuerOfCompany.TryAdd(issuer[..CompanyLength], issuer);
    }

    /// <summary>Merges the terms that some registries give, and tells what has changed.</summary>
    public static List<Diagnostic> Merge(FolderTables store, List<FeedRow> rows)
    {
        if (rows.Count == 0)
            return [];
        var merge = new RegistryNews(store, rows);
        foreach (var listed in rows.OrderBy(row => row.Day).GroupBy(row => (row.Day, row.Key, row.Origin.File)))
            merge.Take([.. listed.Select(merge.WithOneIssuer)]);
        return merge.news.Count <= ChangesTold ? merge.news
            : [.. merge.news.Take(ChangesTold), new Diagnostic(Severity.Note, "F029",
                $"{merge.news.Count - ChangesTold} more series have changed; the table {FeedTable.DebentureChanges.Name} has them all")];
    }

    private static IEnumerable<string> IssuersOf(IEnumerable<FeedRow> rows) =>
        rows.Select(row => row["issuer"]).Where(issuer => IsTaxId(issuer.Text) && !issuer.IsInferred).Select(issuer => issuer.Text)
            .Order(StringComparer.Ordinal);

    private static bool IsTaxId(string issuer) => issuer.Length == TaxIdLength && char.IsAsciiDigit(issuer[^1]);

    private static FeedRow SeriesRow(FeedRow terms, Func<string, bool> takes) => new(FeedTable.Debentures, terms.Origin,
    [
        terms.Key, .. FeedTable.Debentures.Columns.Skip(1)
            .Select(column => terms.Table.IndexOf(column.Name) >= 0 && takes(column.Name) ? terms[column.Name] : ""),
    ]);

    /// <summary>The terms of a row, of either table, as of a day. Those that it lacks come from another.</summary>
    private static FeedRow ChangeRow(Day day, FeedRow terms, FeedRow others) => new(FeedTable.DebentureChanges, terms.Origin,
    [
        FeedCell.Date(day), terms.Key,
        .. Terms.Select(column => (FeedCell)(terms[column.Name] is { IsEmpty: false } cell ? cell : others[column.Name]).Text),
    ]);

    private static List<FeedColumn> Differences(FeedRow old, FeedRow row) =>
    [
        .. Terms.Where(column => (old[column.Name], row[column.Name]) is ({ IsEmpty: false } before, { IsEmpty: false } now)
            && !RowMerge.AreSame(column, before, now)),
    ];

    private FeedRow WithOneIssuer(FeedRow row) =>
        row["issuer"].Text is var issuer && IsTaxId(issuer) ? row.With("issuer", issuerOfCompany[issuer[..CompanyLength]]) : row;

    /// <summary>Takes one registry's rows for a series: one for each of its issuers.</summary>
    private void Take(List<FeedRow> listed)
    {
        var (day, id) = (listed[0].Day, listed[0].Key);
        var first = series.On(Day.MinValue).GetValueOrDefault(id);

        // Without an issuer the series was in no portfolio, so what the price files said of it can go.
        if (first is null || (first["issuer"].IsEmpty && !changesOf.ContainsKey(id)
            && series.ConflictOf(SeriesRow(listed[0], _ => true)) is null))
        {
            series.Put(SeriesRow(listed[0], _ => true));
            return;
        }

        var inForce = TermsOn(day, id);
        var row = listed.Find(row => row["issuer"].Text == inForce["issuer"].Text) ?? listed[0];
        if (Array.Exists(Terms, column => first[column.Name].IsEmpty && !row[column.Name].IsEmpty))
            series.Put(SeriesRow(row, column => first[column].IsEmpty));
        if (Differences(inForce, row) is not [_, ..] changed)
            return;

        // A later registry that is already in the folder still holds from its own day.
        var next = registryDays.FirstOrDefault(
            later => later > day && quantities.On(later).TryGetValue(id, out var counted) && !counted.IsInferred, Day.MaxValue);
        var laterTerms = next == Day.MaxValue || arriving.Contains((next, id)) ? null : TermsOn(next, id);
        Record(ChangeRow(day, row, inForce));
        if (laterTerms is not null)
            Record(ChangeRow(next, laterTerms, laterTerms));
        news.Add(new Diagnostic(Severity.Note, "F029", $"from {day}, {id} has " + string.Join("; ", changed.Select(column =>
                $"the {column.Name} {TableDiagnostics.Quote(row[column.Name].Text)}, " +
                $"not {TableDiagnostics.Quote(inForce[column.Name].Text)}")),
            file: row.Origin.File, line: row.Origin.Line));
    }

    private FeedRow TermsOn(Day day, string id) =>
        changesOf.GetValueOrDefault(id)?.Where(row => row.Day <= day).MaxBy(row => row.Day) ?? series.On(Day.MinValue)[id];

    /// <summary>Makes some terms hold from their day. Those that held the day before need no row.</summary>
    private void Record(FeedRow row)
    {
        var rows = changesOf.TryGetValue(row.Key, out var known) ? known : changesOf[row.Key] = [];
        rows.RemoveAll(other => other.Day == row.Day);
        changes.Remove(row);
        if (Differences(TermsOn(row.Day, row.Key), row).Count == 0)
            return;
        rows.Add(row);
        changes.Set(row);
    }
}
