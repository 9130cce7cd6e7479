using System.Diagnostics;

namespace Anbima.IndexDsl.Cli;

/// <summary>A bar on one line of a terminal. It appears only once the work has proved long, and is wiped at the end.</summary>
internal sealed class ProgressBar(TextWriter screen) : IDisposable
{
    private const int Width = 30;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.75);

    private readonly long started = Stopwatch.GetTimestamp();
    private int shown = -1;

    public void Show(double done)
    {
        var percent = (int)(100 * done);
        if (percent == shown || Stopwatch.GetElapsedTime(started) < Patience)
            return;
        shown = percent;
        screen.Write($"\r{new string('█', Width * percent / 100).PadRight(Width, '·')} {percent,3}%");
    }

    public void Dispose()
    {
        if (shown >= 0)
            screen.Write($"\r{new string(' ', Width + 5)}\r");
    }
}
