using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Data.Start;

/// <summary>
/// Where given levels come from: a file, or memory. Every reading of a start file goes through here, and all runs of a command
/// share one object, which keeps what came from a pipe.
/// </summary>
internal sealed class StartSource
{
    private readonly TableSource? table;
    private readonly Lazy<StartLevels?> whole;
    private readonly Lock reading = new();
    private (ReadOptions Options, Day? LastDay, Task<StartLevels> Levels)? ahead;

    private StartSource(TableSource? table, Func<StartLevels?> readWhole) => (this.table, whole) = (table, new(readWhole));

    /// <summary>The file, if there is one.</summary>
    public string? Path => table?.Path;

    public static StartSource Of(StartLevels levels) => new(null, () => levels);

    /// <summary>A table of date, index and level. Nothing is read until the levels are asked for.</summary>
    /// <param name="readOtherFormat">Is tried first. It gives null for a file that is not in its format.</param>
    public static StartSource OfFile(string path, Func<string, StartLevels?>? readOtherFormat = null) =>
        new(TableSource.OfFile(path), () => readOtherFormat?.Invoke(path));

    /// <summary>
    /// Reads a file in another format now. A table is read on another thread, while the rules compile, if its last day is known.
    /// </summary>
    public void ReadAhead(ReadOptions options, Day? lastDay)
    {
        if (whole.Value is null && lastDay is not null)
            ahead = (options, lastDay, Task.Run(() => ReadTable(options, lastDay)));
    }

    /// <summary>A table's row dated after <paramref name="lastDay"/> is read no further than its date.</summary>
    public StartLevels Read(ReadOptions options, Day? lastDay = null) => whole.Value
        ?? (ahead is { } begun && (begun.Options, begun.LastDay) == (options, lastDay)
            ? begun.Levels.GetAwaiter().GetResult()
            : ReadTable(options, lastDay));

    private StartLevels ReadTable(ReadOptions options, Day? lastDay)
    {
        lock (reading)
            return StartLevels.Read(table!, options, lastDay);
    }
}
