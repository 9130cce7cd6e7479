namespace Anbima.IndexDsl.Diagnostics;

/// <summary>Collects a compilation's messages. A rule is checked once for each index that uses it, but reported once.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> items = [];
    private readonly HashSet<string> seen = [];

    public bool HasErrors { get; private set; }

    public void Add(Diagnostic diagnostic)
    {
        var place = $"{diagnostic.File}:{diagnostic.Line}:{diagnostic.Column}:{diagnostic.Code}";
        if (seen.Add(diagnostic.Code == Code.MissingKey ? place + diagnostic.Message : place))
            items.Add(diagnostic);
        HasErrors |= diagnostic.Severity == Severity.Error;
    }

    public void Error(string code, SourceSpan span, string message, string? help = null) =>
        Add(new Diagnostic(Severity.Error, code, message, help, span));

    /// <summary>Reports a word that is not among those allowed, and returns the one that was probably meant.</summary>
    public string? Unknown(string code, SourceSpan span, string message, string typed, IEnumerable<string> allowed, string? help = null)
    {
        var nearest = Spelling.Nearest(typed, allowed);
        var replacement = nearest is null || typed.Length == 0 ? null : span.Text.Replace(typed, nearest, StringComparison.Ordinal);
        Add(new Diagnostic(Severity.Error, code, message, nearest is null ? help : $"did you mean '{nearest}'?", span) { Replacement = replacement });
        return nearest;
    }

    public IReadOnlyList<Diagnostic> InOrder() =>
        items.Count == 0 ? [] : [.. items.OrderBy(d => d.File, StringComparer.Ordinal).ThenBy(d => d.Line).ThenBy(d => d.Column)];
}
