using Anbima.IndexDsl.Core.Diagnostics;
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
    public static Location[] Definitions(Workspace workspace, FileAnalysis analysis, Position position)
    {
        var occurrences = analysis.OccurrencesAt(position);
        if (occurrences.Exists(occurrence => !occurrence.IsDeclaration))
            occurrences.RemoveAll(occurrence => occurrence.IsDeclaration);
        var files = (analysis.File?.Document.Imports ?? [])
            .Where(import => import.Use.Span.Source.Path == analysis.Source.Path
                && import.Use.Span.Touches(analysis.Source.OffsetOf(position)))
            .Select(import => new SourceSpan(import.File.Source, 0, 0));
        return [.. occurrences.OrderBy(occurrence => occurrence.Symbol?.Kind).Select(occurrence => occurrence.Target).Concat(files)
            .Select(workspace.Locate)];
    }

    public static Location[] References(Workspace workspace, FileAnalysis analysis, Position position, bool withDeclarations)
    {
        if (analysis.OccurrencesAt(position) is not [var first, ..])
            return [];
        var all = Everything(workspace, analysis).SelectMany(file => file.Occurrences).ToList();
        var places = NameOccurrence.TiedTo(first.From, all).GroupBy(occurrence => occurrence.From);
        return [.. places.Where(place => withDeclarations || !place.Any(occurrence => occurrence.IsDeclaration))
            .Select(place => workspace.Locate(place.First().Span))];
    }

    /// <summary>Each file is compiled alone, as two versions of a methodology may stand side by side.</summary>
    public static List<FileAnalysis> Everything(Workspace workspace, FileAnalysis current) =>
        [current, .. workspace.Files().Where(path => path != current.Source.Path).Select(path => FileAnalysis.Of(path, workspace.Read))];
}
