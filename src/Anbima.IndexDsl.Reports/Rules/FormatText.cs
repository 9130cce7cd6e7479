using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Formatting;

namespace Anbima.IndexDsl.Reports.Rules;

/// <summary>What <c>fmt</c> prints: each file that it changed or would change, and a count.</summary>
internal static class FormatText
{
    public static void Write(FormattedFile file, Terminal terminal)
    {
        terminal.Report(file.Errors);
        if (file.FirstChange is { } place)
            terminal.Out.WriteLine(file.IsWritten ? file.Path : $"{place}: not formatted");
    }

    public static void WriteTotal(IReadOnlyList<FormattedFile> files, bool onlyChecks, Terminal terminal)
    {
        var (changed, refused) = (files.Count(file => file.FirstChange is not null), files.Count(file => file.IsRefused));
        terminal.Error.WriteLine($"files: {files.Count}, {(onlyChecks ? "to format" : "formatted")}: {changed}"
            + (refused > 0 ? $", left as they are because of errors: {refused}" : "")
            + (files.All(file => SourceSet.IsBundled(file.Path)) ? " (these are the bundled files; name your own to format them)" : ""));
    }
}
