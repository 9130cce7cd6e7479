using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Sources;

namespace Anbima.IndexDsl.Data.Start;

/// <summary>The file of <c>--start</c>. All runs of a command read it through this object, which keeps what came from a pipe.</summary>
internal sealed class StartFile(string path)
{
    private readonly TableSource source = TableSource.OfFile(path);
    private readonly Lock reading = new();
    private (ReadOptions Options, Day? LastDay, Task<StartLevels> Levels)? ahead;

    public string Path => path;

    /// <summary>Begins a reading that will be asked for, so that other work can be done meanwhile.</summary>
    public void ReadAhead(ReadOptions options, Day? lastDay) => ahead = (options, lastDay, Task.Run(() => ReadNow(options, lastDay)));

    /// <summary>A row dated after <paramref name="lastDay"/> is read no further than its date.</summary>
    public StartLevels Read(ReadOptions options, Day? lastDay) =>
        ahead is { } begun && (begun.Options, begun.LastDay) == (options, lastDay)
            ? begun.Levels.GetAwaiter().GetResult()
            : ReadNow(options, lastDay);

    private StartLevels ReadNow(ReadOptions options, Day? lastDay)
    {
        lock (reading)
            return StartLevels.Read(source, options, lastDay);
    }
}
