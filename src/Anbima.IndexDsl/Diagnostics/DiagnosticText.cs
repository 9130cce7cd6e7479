using System.Text;

namespace Anbima.IndexDsl.Diagnostics;

/// <summary>Shows a diagnostic as a compiler does: the message, the source line with the span marked, and what to do.</summary>
internal static class DiagnosticText
{
    private const int Context = 100;

    public static string Render(Diagnostic diagnostic)
    {
        var text = new StringBuilder().Append(diagnostic).Append('\n');
        if (diagnostic.Span is { } span)
        {
            var line = span.Source.LineText(span.Line).Replace('\t', ' ');
            var start = Math.Min(span.Column - 1, line.Length);
            var from = Math.Max(0, start - Context);
            line = line[from..Math.Min(line.Length, start + 2 * Context)];
            var marks = Math.Max(1, Math.Min(span.End - span.Start, line.Length - (start - from)));
            var gutter = $"  {span.Line} ";
            text.Append(gutter).Append("| ").Append(line).Append('\n');
            text.Append(' ', gutter.Length).Append("| ").Append(' ', start - from).Append('^', marks).Append('\n');
        }

        if (diagnostic.Help is { } help)
            text.Append("  help: ").Append(help).Append('\n');
        return text.ToString();
    }
}
