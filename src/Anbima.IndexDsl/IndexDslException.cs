namespace Anbima.IndexDsl;

/// <summary>The work could not be done because of its rules, data or options. Nothing was produced.</summary>
public sealed class IndexDslException : Exception
{
    internal IndexDslException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics))
    {
        Diagnostics = diagnostics;
    }

    internal IndexDslException(Diagnostic diagnostic)
        : this([diagnostic])
    {
    }

    internal IndexDslException(string code, string message, string? help = null, string? file = null, int line = 0, int column = 0)
        : this(new Diagnostic(Severity.Error, code, message, help, file, line, column))
    {
    }

    /// <summary>The reasons: at least one error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
