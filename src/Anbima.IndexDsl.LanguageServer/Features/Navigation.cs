using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.LanguageServer.Files;
using Anbima.IndexDsl.LanguageServer.Names;
using Anbima.IndexDsl.LanguageServer.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Features;

/// <summary>Finds where a name is declared, and where it is used.</summary>
internal static class Navigation
{
    /// <summary>
    /// From a use, its declarations; from a declaration, those that it supplies or replaces; from a <c>use</c>, the file.
    /// </summary>
    public static Location[] Definitions(Workspace workspace, Analysis analysis, Position position)
    {
        var mentions = analysis.MentionsAt(position);
        if (mentions.Exists(mention => !mention.IsDeclaration))
            mentions.RemoveAll(mention => mention.IsDeclaration);
        var files = (analysis.File?.Document.Imports ?? [])
            .Where(import => import.Use.Span.Source.Path == analysis.Source.Path
                && import.Use.Span.Touches(analysis.Source.OffsetOf(position)))
            .Select(import => new SourceSpan(import.File.Source, 0, 0));
        return [.. mentions.OrderBy(mention => mention.Symbol?.Kind).Select(mention => mention.Target).Concat(files)
            .Select(workspace.Locate)];
    }

    public static Location[] References(Workspace workspace, Analysis analysis, Position position, bool withDeclarations)
    {
        if (analysis.MentionsAt(position) is not [var first, ..])
            return [];
        var all = Everything(workspace, analysis).SelectMany(file => file.Mentions).ToList();
        var places = Mention.TiedTo(first.From, all).GroupBy(mention => mention.From);
        return [.. places.Where(place => withDeclarations || !place.Any(mention => mention.IsDeclaration))
            .Select(place => workspace.Locate(place.First().Span))];
    }

    /// <summary>Each file is compiled alone, as two versions of a methodology may stand side by side.</summary>
    public static List<Analysis> Everything(Workspace workspace, Analysis current) =>
        [current, .. workspace.Files().Where(path => path != current.Source.Path).Select(path => Analysis.Of(path, workspace.Read))];
}
