using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.LanguageServer.Files;

/// <summary>Makes half-written YAML readable, so that the rest of the file still gives names. Every character keeps its offset.</summary>
internal static class YamlRepair
{
    private const int MostAttempts = 40;

    /// <summary>YAML notices an open bracket or quote some lines after it.</summary>
    private const int LinesBack = 6;

    /// <summary>The tree of text that is sound YAML, or else null.</summary>
    public static YamlNode? Parse(string text)
    {
        var diagnostics = new DiagnosticBag();
        var root = YamlReader.Read(new SourceText("", text), diagnostics);
        return diagnostics.InOrder().Any(diagnostic => diagnostic.Code == Code.BadYaml) ? null : root;
    }

    /// <summary>The text with the lines that stop the reader turned to spaces.</summary>
    public static string Mend(string text)
    {
        var failed = FailingLine(text);
        for (var attempts = 0; failed < int.MaxValue && attempts < MostAttempts; attempts += LinesBack)
        {
            var source = new SourceText("", text);
            var suspects = Enumerable.Range(1, failed).Reverse().Where(line => source.LineText(line).Trim() is [not '#', ..])
                .Take(LinesBack);
            var best = suspects.Select(line => Blank(source, line)).Select(mended => (Text: mended, Line: FailingLine(mended)))
                .DefaultIfEmpty().MaxBy(attempt => attempt.Line);
            if (best.Line <= failed)
                break;
            (text, failed) = best;
        }

        return text;
    }

    private static int FailingLine(string text)
    {
        var diagnostics = new DiagnosticBag();
        return YamlReader.Read(new SourceText("", text), diagnostics) is null
            ? diagnostics.InOrder().Max(error => error.Line) : int.MaxValue;
    }

    private static string Blank(SourceText source, int line)
    {
        var (start, length) = (source.StartOfLine(line), source.LineText(line).Length);
        return source.Text[..start] + new string(' ', length) + source.Text[(start + length)..];
    }
}
