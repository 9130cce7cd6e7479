using Anbima.IndexDsl.Reports.Messages;

namespace Anbima.IndexDsl.Reports.Rules;

/// <summary>What <c>check</c> prints. The messages are its result, so they go to standard output.</summary>
internal static class CheckText
{
    public static void Write(IReadOnlyList<Diagnostic> messages, int indices, bool asJson, Terminal terminal)
    {
        terminal.Out.Write(asJson ? DiagnosticJson.Render(messages) : string.Join('\n', messages.Select(DiagnosticText.Render)));
        var errors = messages.Count(message => message.Severity == Severity.Error);
        terminal.Error.WriteLine($"errors: {errors}, warnings: {messages.Count - errors}, indices: {indices}");
    }
}
