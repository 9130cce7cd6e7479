using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Core.Diagnostics;

/// <summary>Collects a compilation's messages. A rule is checked once for each index that uses it, but reported once.</summary>
internal sealed class DiagnosticBag
{
    /// <summary>Past this many errors, or this many warnings, the rest are not worked out or shown.</summary>
    public const int MostMessages = 100;

    private readonly Dictionary<string, Diagnostic> byCause = [];
    private readonly HashSet<(string?, int, int, string)> places = [];
    private int errors;

    public bool HasErrors => errors > 0;

    public bool IsFull => errors > MostMessages;

    /// <summary>Changes each message as it comes in, and may name its cause.</summary>
    public Func<Diagnostic, (Diagnostic Message, string? Cause)>? Redirect { get; set; }

    /// <param name="diagnostic">The message.</param>
    /// <param name="cause">Names a mistake that may show in several places. Only the first of them in the text is kept.</param>
    public void Add(Diagnostic diagnostic, string? cause = null)
    {
        var kind = diagnostic.Code == Code.MissingKey ? diagnostic.Message : diagnostic.Code;
        if (!places.Add((diagnostic.File, diagnostic.Line, diagnostic.Column, kind)))
            return;
        if (Redirect?.Invoke(diagnostic) is { } redirected)
            (diagnostic, cause) = (redirected.Message, redirected.Cause ?? cause);

        var isError = diagnostic.Severity == Severity.Error;
        cause = $"{diagnostic.File}:{cause ?? $"{places.Count}"}";
        if (byCause.TryGetValue(cause, out var earlier))
        {
            if ((diagnostic.Line, diagnostic.Column).CompareTo((earlier.Line, earlier.Column)) < 0)
                byCause[cause] = diagnostic;
        }
        else if (isError ? ++errors <= MostMessages || diagnostic.Code == Code.OverLimit : byCause.Count - errors < MostMessages)
        {
            byCause[cause] = diagnostic;
        }
    }

    public void Error(string code, SourceSpan span, string message, string? help = null, string? replacement = null,
        string? cause = null) =>
        Add(new Diagnostic(Severity.Error, code, message, help, span) { Replacement = replacement }, cause);

    public void Warning(string code, SourceSpan span, string message, string? help = null, string? replacement = null) =>
        Add(new Diagnostic(Severity.Warning, code, message, help, span) { Replacement = replacement });

    /// <summary>Whether a message of this kind at this place would be dropped, so that it need not be worked out.</summary>
    public bool WouldDrop(string code, SourceSpan span) => IsFull || places.Contains((span.Source.Path, span.Line, span.Column, code));

    /// <summary>Reports a word that is not among those allowed, and returns the one that was probably meant.</summary>
    public string? Unknown(string code, SourceSpan span, string message, string typed, IEnumerable<string> allowed, string? help = null)
    {
        var nearest = IsFull ? null : Spelling.Nearest(typed, allowed);
        var replacement = nearest is null || typed.Length == 0 || !span.Text.Contains(typed, StringComparison.Ordinal) ? null
            : span.Text.Replace(typed, nearest, StringComparison.Ordinal);
        Error(code, span, message, nearest is null ? help : $"did you mean '{nearest}'?", replacement,
            code == Code.UnknownName ? message : null);
        return nearest;
    }

    public IReadOnlyList<Diagnostic> InOrder()
    {
        if (byCause.Count == 0)
            return [];
        var ordered = byCause.Values.OrderBy(d => d.File, StringComparer.Ordinal).ThenBy(d => d.Line).ThenBy(d => d.Column).ToList();
        if (IsFull)
        {
            ordered.Add(new Diagnostic(Severity.Error, Code.OverLimit,
                $"there are more errors than the limit of {MostMessages} that are shown"));
        }

        return ordered;
    }
}
