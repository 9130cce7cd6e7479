using NodaTime;

namespace Anbima.IndexDsl.Reports;

/// <summary>Where a command writes: results to <see cref="Out"/>, notes and progress to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : IDisposable
{
    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>What lies under <see cref="Out"/>, for a result that is not text; null if it is a screen.</summary>
    public Stream? OutBytes { get; init; }

    /// <summary>Whether <see cref="Out"/> is a screen that takes colours, and its user wants them.</summary>
    public bool HasColour { get; init; }

    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public bool ErrorIsScreen { get; init; }

    /// <summary>The time where the user is. No result depends on it.</summary>
    public ZonedClock Clock
    {
        get => field ??= new ZonedClock(
            SystemClock.Instance, DateTimeZone.ForOffset(Offset.FromTimeSpan(DateTimeOffset.Now.Offset)), CalendarSystem.Iso);
        init;
    }

    /// <summary>Gives a variable of the user's environment; null if it is not set.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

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
