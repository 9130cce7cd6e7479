using System.Text.Json;
using Anbima.IndexDsl.Core.Diagnostics;

namespace Anbima.IndexDsl.Reports.Messages;

/// <summary>Diagnostics for a program to read. Every field is always there, and null where it does not apply.</summary>
internal static class DiagnosticJson
{
    public static string Render(IReadOnlyList<Diagnostic> diagnostics) => JsonText.Of(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("errors", diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error));
        json.WriteNumber("warnings", diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Warning));
        json.WriteStartArray("diagnostics");
        foreach (var diagnostic in diagnostics)
            Write(json, diagnostic);
        json.WriteEndArray();
        json.WriteEndObject();
    }) + "\n";

    private static void Write(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        var end = diagnostic.Span is { } span ? span with { Start = span.End } : (SourceSpan?)null;
        json.WriteStartObject();
        json.WriteString("severity", diagnostic.Severity.ToString().ToLowerInvariant());
        json.WriteString("code", diagnostic.Code);
        json.WriteString("message", diagnostic.Message);
        json.WriteString("help", diagnostic.Help);
        json.WriteString("file", diagnostic.File);
        Position("line", diagnostic.Line);
        Position("column", diagnostic.Column);
        Position("end_line", end?.Line ?? 0);
        Position("end_column", end?.Column ?? 0);
        json.WriteString("replacement", diagnostic.Replacement);
        json.WriteEndObject();

        void Position(string name, int value)
        {
            if (value > 0)
                json.WriteNumber(name, value);
            else
                json.WriteNull(name);
        }
    }
}
