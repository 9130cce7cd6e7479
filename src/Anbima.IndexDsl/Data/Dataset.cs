using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data;

/// <summary>The tables of a run, each loaded once, when first needed. Safe to use from many threads.</summary>
internal sealed class Dataset(MarketData data)
{
    private const int RowsOfALargeTable = 1 << 22;

    private readonly Lock gate = new();
    private readonly Dictionary<TableSchema, Lazy<Outcome>> outcomes = [];
    private readonly Dictionary<TableSchema, Lazy<List<Diagnostic>>> inspections = [];
    private Task? ahead;

    public TextCodes Symbols { get; } = new();

    /// <summary>Rows dated after this day are left out, whatever else they hold.</summary>
    public Day? LastDay { get; init; }

    /// <summary>Whether a daily table keeps its rows of days that are no business days, as release 1.0 did.</summary>
    public bool KeepsClosedDays { get; init; }

    /// <summary>Gives each table's sources, in the place of the data's own.</summary>
    public Func<TableSchema, List<TableSource>>? Sources { get; init; }

    public ReadOptions Options => data.Options;

    /// <summary>The tables loaded so far, by name.</summary>
    public IReadOnlyList<Table> Loaded => [.. Successes().Select(outcome => outcome.Table!)];

    /// <summary>What reading the loaded tables found, and what their inspections did.</summary>
    public IReadOnlyList<Diagnostic> Warnings =>
    [
        .. Successes().SelectMany(outcome => outcome.Diagnostics.Concat(InspectionOf(outcome.Table!.Schema)))
            .DistinctBy(warning => warning.ToString()),
    ];

    /// <summary>The data's folders, and the files in them.</summary>
    public IReadOnlyList<DataFolder> Folders => data.Folders;

    /// <summary>A table; one that the data lacks has no rows and no files.</summary>
    public Table this[TableSchema schema] => OutcomeOf(schema).Value is var outcome && outcome.Table is { } table
        ? table
        : throw new IndexDslException(outcome.Diagnostics);

    /// <summary>Reads one file, of any name, as a table that refers to no other.</summary>
    public static Table ReadFile(
        string path, TableSchema schema, TextCodes symbols, ReadOptions options, ICollection<Diagnostic>? warnings = null)
    {
        var loader = new TableLoader(schema, symbols, options);
        var table = loader.Load([TableSource.OfFile(path)]);
        foreach (var warning in loader.Warnings)
            warnings?.Add(warning);
        return table;
    }

    public bool Has(TableSchema schema) => SourcesOf(schema).Count > 0;

    /// <summary>Loads tables side by side, and reports the errors of all together.</summary>
    public void Load(IEnumerable<TableSchema> schemas)
    {
        List<Lazy<Outcome>> wanted = [];
        foreach (var schema in schemas)
        {
            if (schema.Instruments is { } instruments)
                _ = OutcomeOf(instruments).Value;
            wanted.Add(OutcomeOf(schema));
        }

        var unread = wanted.FindAll(outcome => !outcome.IsValueCreated);
        SideBySide.For(unread.Count, i => _ = unread[i].Value);

        // Sorting a large table leaves a third of its size in arrays that the collector would keep for long, and the run cannot use.
        if (unread.Exists(outcome => outcome.Value.Table?.Count > RowsOfALargeTable))
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (wanted.FindAll(outcome => outcome.Value.Table is null) is [_, ..] failed)
        {
            var errors = failed.SelectMany(outcome => outcome.Value.Diagnostics).DistinctBy(error => error.ToString());
            throw new IndexDslException([.. errors.Take(TableLimits.ErrorsReported)]);
        }
    }

    /// <summary>Begins to load tables that will be needed, once. What is wrong with them is told when they are.</summary>
    public void LoadAhead(IReadOnlyList<TableSchema> schemas) => ahead ??= Task.Factory.StartNew(() =>
    {
        try
        {
            Load(schemas.Where(Has));
        }
        catch (Exception)
        {
            // Each table keeps its failure.
        }
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Looks a loaded table over, unless that is done, and adds what is found to <see cref="Warnings"/>.</summary>
    public void Inspect(TableSchema schema, Func<List<Diagnostic>> inspect)
    {
        lock (gate)
            inspections.TryAdd(schema, new Lazy<List<Diagnostic>>(inspect));
        _ = InspectionOf(schema);
    }

    /// <summary>The sheets of a loaded table's workbooks that were not read.</summary>
    public IReadOnlyList<(string Name, Sheet Sheet)> SkippedSheets(TableSchema schema) => OutcomeOf(schema).Value.SkippedSheets;

    /// <summary>A loader that reads rows as this data reads those of the table.</summary>
    public TableLoader LoaderOf(TableSchema schema) =>
        new(schema, Symbols, data.Options) { Instruments = target => this[target], LastDay = LastDay, KeepsClosedDays = KeepsClosedDays };

    public List<TableSource> SourcesOf(TableSchema schema) => Sources?.Invoke(schema) ?? data.SourcesOf(schema.Name);

    private List<Diagnostic> InspectionOf(TableSchema schema)
    {
        Lazy<List<Diagnostic>>? inspection;
        lock (gate)
            inspection = inspections.GetValueOrDefault(schema);
        return inspection?.Value ?? [];
    }

    private Lazy<Outcome> OutcomeOf(TableSchema schema)
    {
        lock (gate)
            return outcomes.TryGetValue(schema, out var outcome) ? outcome : outcomes[schema] = new Lazy<Outcome>(() => Read(schema));
    }

    private Outcome Read(TableSchema schema)
    {
        foreach (var column in schema.Columns)
        {
            if (column.RefersTo is { } target && OutcomeOf(target).Value is { Table: null } failure)
                return failure;
        }

        try
        {
            var loader = LoaderOf(schema);
            return new Outcome(loader.Load(SourcesOf(schema)), loader.Warnings, loader.SkippedSheets);
        }
        catch (IndexDslException e)
        {
            return new Outcome(null, e.Diagnostics, []);
        }
    }

    private List<Outcome> Successes()
    {
        ahead?.Wait();
        lock (gate)
        {
            var loaded = outcomes.Values.Where(outcome => outcome is { IsValueCreated: true, Value.Table: not null })
                .Select(outcome => outcome.Value);
            return [.. loaded.OrderBy(outcome => outcome.Table!.Schema.Name, StringComparer.Ordinal)];
        }
    }

    /// <summary>A table with its warnings, or the errors that stopped it.</summary>
    private sealed record Outcome(Table? Table, IReadOnlyList<Diagnostic> Diagnostics, List<(string Name, Sheet Sheet)> SkippedSheets);
}
