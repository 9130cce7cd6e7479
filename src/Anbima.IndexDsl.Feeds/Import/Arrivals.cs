using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>The files of one import, read one at a time and joined, before they meet the folder.</summary>
internal sealed class Arrivals
{
    private readonly BundledRules rules;
    private readonly ImportOptions options;
    private readonly FolderTables store;
    private readonly FolderTables joined = new(MarketData.Empty);
    private readonly Corrections corrections = new();
    private bool isDateTaken;

    public Arrivals(BundledRules rules, ImportOptions options, FolderTables store, List<string> paths)
    {
        (this.rules, this.options, this.store) = (rules, options, store);
        paths.ForEach(path => corrections.Find(path, copy => RowsOf(Read(copy))));
        foreach (var path in paths.TakeWhile(_ => options.SetsAside || SetAside.Count < TableLimits.ErrorsReported))
            Take(path);
        if (!options.SetsAside && SetAside.Count > 0)
            throw new IndexDslException([.. SetAside.SelectMany(file => file.Errors)]);
        CheckOptionsWereUsed();
        joined.RefuseConflicts("the files disagree with each other: leave out the one that is wrong");
    }

    public List<ImportedFile> Files { get; } = [];

    public List<RefusedFile> SetAside { get; } = [];

    public List<Diagnostic> Remarks { get; } = [];

    public HashSet<string> Tables { get; } = [];

    public List<FeedRow> Terms { get; } = [];

    public List<Holding> Holdings { get; } = [];

    public StoredTable this[FeedTable table] => joined[table];

    public bool Has(FeedTable table) => Tables.Contains(table.Name);

    /// <summary>Puts the rows in the folder's tables, and tells of the corrections that they made.</summary>
    public List<Diagnostic> MergeIntoStore()
    {
        var notes = corrections.Apply(store, Files.Select(file => file.Path));
        foreach (var row in joined.Changed.SelectMany(table => table.Added))
            store.Put(row);
        return notes;
    }

    private void Take(string path)
    {
        FileContents file;
        List<FeedRow> rows;
        try
        {
            file = Read(path);
            rows = RowsOf(file).FindAll(row => !corrections.IsOutdated(row));
        }
        catch (IndexDslException e)
        {
            SetAside.Add(new RefusedFile(path, e.Diagnostics));
            return;
        }

        if (options.SetsAside && ConflictsOf(rows) is [_, ..] conflicts)
        {
            SetAside.Add(new RefusedFile(path, conflicts));
            return;
        }

        rows.ForEach(joined.Put);
        Files.Add(new ImportedFile(path, file.Kind, file.Dates));
        Tables.UnionWith(rows.Concat(file.Terms).Select(row => row.Table.Name));
        Terms.AddRange(file.Terms);
        Holdings.AddRange(file.Holdings);
        Remarks.AddRange(file.Remarks);
        isDateTaken |= file.TookGivenDate;
    }

    private FileContents Read(string path)
    {
        try
        {
            var file = FeedReader.Read(path, options.Date, options.Series);
            return file is { Kind: FileKind.DebenturePrices, Dates: var (day, _) } && !rules.Calendar.Contains(day)
                ? throw new IndexDslException("F018", $"{day} is not a business day, so these prices cannot be its", "check the date", path)
                : file;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IndexDslException("F011", $"this file cannot be read: {e.Message}", file: path);
        }
    }

    /// <summary>A file's rows, with those that need the rule files: for the names of indices, or for the calendar.</summary>
    private List<FeedRow> RowsOf(FileContents file) =>
    [
        .. file.Rows.Select(row => row.Table == FeedTable.Published ? row.With("index", rules.IndexNamed(row["index"].Text)) : row),
        .. file.Members.SelectMany(new PortfolioInference(rules.Calendar).RowsOf),
        .. file.Trades.SelectMany(VerticesOf).Where(row => !row["rate"].IsEmpty),
    ];

    private FeedRow[] VerticesOf(Trade trade) =>
    [
        new(FeedTable.Vertices, trade.Origin, FeedCell.Date(rules.Calendar.Add(trade.Day, -1)), trade.Curve, $"{trade.Term}", trade.Bought),
        new(FeedTable.Vertices, trade.Origin, FeedCell.Date(trade.Day), trade.Curve, $"{trade.Term - 1}", trade.Sold),
    ];

    /// <summary>Where a file's rows differ from each other, from those of the files before it, or from the folder's.</summary>
    private List<Diagnostic> ConflictsOf(List<FeedRow> rows)
    {
        var (own, found, isAmongFiles) = (new FolderTables(MarketData.Empty), new List<(RowOrigin, string)>(), false);
        foreach (var row in rows)
        {
            var conflict = own[row.Table].Put(row) ?? joined[row.Table].ConflictOf(row);
            isAmongFiles |= conflict is not null;
            if (!options.Replace && store[row.Table].Like(row) is { } stored && !corrections.IsOutdated(stored))
                conflict ??= store[row.Table].ConflictOf(row);
            if (conflict is not null)
                found.Add((row.Origin, conflict));
        }

        return FolderTables.Errors(found, "this file was set aside",
            $"if it is right, import it alone with --replace{(isAmongFiles ? ", and remove the file that is wrong" : "")}");
    }

    /// <summary>A date inside a file wins, so --date must be some other file's, or agree.</summary>
    private void CheckOptionsWereUsed()
    {
        if (options.Series is not null && !Files.Exists(file => file.Kind is FileKind.CentralBankSeries or FileKind.NoData))
            throw new IndexDslException("F019", "--series is for a series of the central bank, and no file here is one", "leave it out");
        if (options.Date is not { } given)
            return;
        var others = Files.Where(file => file.Dates is var (first, last) && (first, last) != (given, given)).Select(file =>
        {
            var (first, last) = file.Dates!.Value;
            var isWrong = !isDateTaken && (given < first || given > last);
            return new Diagnostic(isWrong ? Severity.Error : Severity.Warning, "F018",
                $"this file says that it is of {first}{(first == last ? "" : $" to {last}")}, but --date says {given}",
                isWrong ? "leave out --date: the date inside a file wins" : "the date inside the file was taken", file.Path);
        }).ToList();
        if (others.FindAll(remark => remark.Severity == Severity.Error) is [_, ..] errors)
            throw new IndexDslException([.. errors.Take(TableLimits.ErrorsReported)]);
        Remarks.AddRange(others);
    }
}
