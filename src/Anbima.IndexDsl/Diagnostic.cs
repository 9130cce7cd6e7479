using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>Something worth knowing about a result that stands.</summary>
    Note,

    /// <summary>Probably a mistake, but the work goes on.</summary>
    Warning,

    /// <summary>A mistake that stops the work.</summary>
    Error,
}

/// <summary>A message about a rule file, a table or a run, and the place that it concerns.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(
        Severity severity, string code, string message, string? help = null, string? file = null, int line = 0, int column = 0)
    {
        (Severity, Code, Message, Help, File, Line, Column) = (severity, code, message, help, file, line, column);
    }

    internal Diagnostic(Severity severity, string code, string message, string? help, SourceSpan span)
        : this(severity, code, message, help, span.Source.Path, span.Line, span.Column)
    {
        Span = span;
    }

    /// <summary>Whether this is an error, a warning or a note.</summary>
    public Severity Severity { get; }

    /// <summary>A code for the kind of message, which stays the same between releases.</summary>
    public string Code { get; }

    /// <summary>What is wrong.</summary>
    public string Message { get; }

    /// <summary>What to do about it, where that is known.</summary>
    public string? Help { get; }

    /// <summary>The file concerned, if any.</summary>
    public string? File { get; }

    /// <summary>The line, from 1; 0 when the message concerns no one line.</summary>
    public int Line { get; }

    /// <summary>The column, from 1 (in a table, the field's number); 0 when the message concerns no one line.</summary>
    public int Column { get; }

    internal SourceSpan? Span { get; }

    /// <summary>Text that mends the mistake when it replaces <see cref="Span"/>.</summary>
    internal string? Replacement { get; init; }

    /// <summary>Whether it is a warning on which publication stops, unless the operator forces it.</summary>
    internal bool IsGrave { get; init; }

    /// <summary>The message as <c>file:line:column: severity code: message</c>.</summary>
    public override string ToString()
    {
        var place = File is null ? "" : Line == 0 ? $"{File}: " : $"{File}:{Line}:{Math.Max(Column, 1)}: ";
        return $"{place}{Severity.ToString().ToLowerInvariant()} {Code}: {Message}";
    }
}
