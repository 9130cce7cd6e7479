using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Start;

/// <summary>Known levels of indices: the level that a run starts from, and the history before it.</summary>
internal sealed class StartLevels
{
    private static readonly TableSchema Schema = new("levels", Holds.OnItsDate,
        [new(TableSchema.DateName, DataType.Date), new("index", DataType.Text), new("level", DataType.Number)], [1]);

    private readonly Dictionary<string, (Day Day, double Level)[]> levels = [];
    private Lazy<Dictionary<string, (Day Day, double Level)>>? later;

    private StartLevels()
    {
    }

    /// <summary>The file that they were read from, if any.</summary>
    public string? Path { get; private init; }

    public IReadOnlyList<Diagnostic> Warnings { get; private init; } = [];

    /// <summary>An index's levels by day; none if it is not there. Case, accents, spaces and hyphens in the name do not matter.</summary>
    public IReadOnlyList<(Day Day, double Level)> this[string index] =>
        levels.TryGetValue(Spelling.Fold(index), out var found) ? found : [];

    /// <summary>
    /// An index's first level after a day, which is no later than the last that was read; null if it has none. It serves only to
    /// see whether a start is plausible, so a bad row is never an error here.
    /// </summary>
    public (Day Day, double Level)? After(string index, Day day)
    {
        foreach (var row in this[index].Where(row => row.Day > day))
            return row;
        return later is not null && later.Value.TryGetValue(Spelling.Fold(index), out var first) && first.Day > day ? first : null;
    }

    /// <summary>
    /// Reads the columns date, index and level. A row dated after <paramref name="lastDay"/> is read no further than its date.
    /// </summary>
    public static StartLevels Read(TableSource source, ReadOptions options, Day? lastDay)
    {
        var symbols = new TextCodes();
        Dictionary<string, int> codes = [];
        var loader = new TableLoader(Schema, symbols, options) { LastDay = lastDay, CodeOf = CodeOf };
        var table = loader.Load([source]);
        var start = new StartLevels { Path = source.Path, Warnings = loader.Warnings };
        start.later = lastDay is { } last ? new(() => LaterLevels.First(Schema, source, options, last)) : null;
        start.Add(table, symbols);
        return start;

        // Every spelling of a name gets the code of the first.
        int CodeOf(string name) =>
            codes.TryGetValue(Spelling.Fold(name), out var code) ? code : codes[Spelling.Fold(name)] = symbols.CodeOf(name);
    }

    public static StartLevels Of(IEnumerable<(string Index, Day Day, double Level)> rows)
    {
        var start = new StartLevels();
        foreach (var index in rows.GroupBy(row => Spelling.Fold(row.Index)))
        {
            var (name, sorted) = (index.First().Index, index.Select(row => (row.Day, row.Level)).Distinct().Order().ToArray());
            for (var i = 0; i < sorted.Length; i++)
            {
                var day = sorted[i].Day;
                if (sorted[i].Level is not (> 0 and < double.PositiveInfinity))
                    throw new IndexDslException(NotPositive(name, day, null));
                if (i > 0 && sorted[i - 1].Day == day)
                    throw new IndexDslException("D030", $"'{name}' is given two different levels on {day}");
            }

            start.levels[index.Key] = sorted;
        }

        return start;
    }

    private static Diagnostic NotPositive(string index, Day day, RowOrigin? origin) =>
        new(Severity.Error, "D031", $"the level of '{index}' on {day} must be above zero", null, origin?.File,
            origin?.Line ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Table table, TextCodes symbols)
    {
        var (days, names, values) = (table.Columns[0], table.Columns[1], table.Columns[2]);
        for (int first = 0, end = 0; first < names.Length; first = end)
        {
            while (end < names.Length && names[end] == names[first])
                end++;
            var rows = levels[Spelling.Fold(symbols[names[first]])] = new (Day, double)[end - first];
            for (var row = first; row < end; row++)
            {
                if (values[row] <= 0)
                    throw new IndexDslException(NotPositive(symbols[names[row]], (Day)days[row], table.OriginOf(row)));
                rows[row - first] = ((Day)days[row], values[row]);
            }
        }
    }
}
