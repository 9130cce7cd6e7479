using System.Text;
using NodaTime;

namespace Anbima.IndexDsl.Reports;

/// <summary>Where a command writes: results to <see cref="Out"/>, notes and progress to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : IDisposable
{
    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>Whether a person is watching <see cref="Out"/>.</summary>
    public bool OutIsScreen { get; init; }

    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public bool ErrorIsScreen { get; init; }

    /// <summary>The time where the user is. No result depends on it.</summary>
    public ZonedClock Clock
    {
        get => field ??= new ZonedClock(
            SystemClock.Instance, DateTimeZone.ForOffset(Offset.FromTimeSpan(DateTimeOffset.Now.Offset)), CalendarSystem.Iso);
        init;
    }

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        return new Terminal(
            new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16) { NewLine = "\n" },
            new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true })
        {
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            Error.Write(Messages.DiagnosticText.Render(diagnostic));
    }

    public void Dispose()
    {
        try
        {
            Out.Flush();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Only a command that has failed leaves anything to flush, and its exit code says so.
        }
    }
}
