using System.Text;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Reports.Messages;

/// <summary>Shows a diagnostic as a compiler does: the message, the source line with the span marked, and what to do.</summary>
internal static class DiagnosticText
{
    private const int Context = 100;

    public static string Render(Diagnostic diagnostic)
    {
        var text = new StringBuilder().Append(Printable(diagnostic.ToString())).Append('\n');
        if (diagnostic.Span is { } span)
        {
            var line = span.Source.LineText(span.Line);
            var start = Math.Min(span.Column - 1, line.Length);
            var from = Math.Max(0, start - Context);
            line = line[from..Math.Min(line.Length, start + 2 * Context)];
            var marks = Math.Max(1, Width(line.AsSpan(start - from, Math.Min(span.End - span.Start, line.Length - (start - from)))));
            var gutter = $"  {span.Line} ";
            text.Append(gutter).Append("| ").Append(Printable(line)).Append('\n');
            text.Append(' ', gutter.Length).Append("| ").Append(' ', Width(line.AsSpan(0, start - from))).Append('^', marks).Append('\n');
        }

        if (diagnostic.Help is { } help)
            text.Append("  help: ").Append(Printable(help)).Append('\n');
        return text.ToString();
    }

    // A file's control characters must not reach the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(typed => typed == '\t' ? ' ' : char.IsControl(typed) && typed != '\n' ? '\ufffd' : typed));

    private static int Width(ReadOnlySpan<char> text)
    {
        var width = 0;
        foreach (var typed in text)
            width += Accents.IsMark(typed) || char.IsLowSurrogate(typed) ? 0 : 1;
        return width;
    }
}
