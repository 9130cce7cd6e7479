using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Features;

internal static class Formatting
{
    /// <summary>What <c>indexdsl fmt</c> would do. A file with a mistake of syntax is left alone: the mistake is already shown.</summary>
    public static TextEdit[] Of(SourceText source)
    {
        if (SourceSet.IsTranslation(source.Path))
            return [];
        try
        {
            var formatted = Formatter.Format(source, FileAnalysis.ShapeOf(source.Path));
            return formatted == source.Text ? [] : [new TextEdit(new SourceSpan(source, 0, source.Text.Length).ToRange(), formatted)];
        }
        catch (IndexDslException)
        {
            return [];
        }
    }
}
