using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Language.Binding;

namespace Anbima.IndexDsl.LanguageServer.Names;

/// <summary>Where a name begins. Unlike a symbol, it is the same in every compilation.</summary>
internal readonly record struct Place(string Path, int Offset)
{
    public static Place Of(SourceSpan span) => new(span.Source.Path, span.Start);
}

/// <summary>A name in a file, and a declaration that it stands for, supplies or replaces.</summary>
/// <param name="Span">The name, without any quotes.</param>
/// <param name="Target">The name in the declaration.</param>
/// <param name="Symbol">What is declared there; null for a definition's argument.</param>
internal sealed record NameOccurrence(SourceSpan Span, SourceSpan Target, Symbol? Symbol)
{
    /// <summary>Whether it stands for a value under an alert's <c>show</c>, which has no symbol either.</summary>
    public bool IsShownValue { get; init; }

    /// <summary>Whether it is a name that a <c>let</c> or a <c>solve</c> gives.</summary>
    public bool IsVariable { get; init; }

    public Place From => Place.Of(Span);

    public Place To => Place.Of(Target);

    public bool IsDeclaration => From == To;

    /// <summary>The occurrences that must bear one name with the one at a place, for the rules to keep their meaning.</summary>
    public static List<NameOccurrence> TiedTo(Place place, IReadOnlyList<NameOccurrence> all)
    {
        var ties =
            all.SelectMany(occurrence => new[] { (occurrence.From, Other: occurrence.To), (From: occurrence.To, Other: occurrence.From) })
            .ToLookup(tie => tie.From, tie => tie.Other);
        var (reached, waiting) = (new HashSet<Place> { place }, new Stack<Place>([place]));
        while (waiting.TryPop(out var next))
        {
            foreach (var other in ties[next].Where(reached.Add))
                waiting.Push(other);
        }

        return [.. all.Where(occurrence => reached.Contains(occurrence.From))
            .OrderBy(occurrence => occurrence.From.Path, StringComparer.Ordinal).ThenBy(occurrence => occurrence.From.Offset)];
    }
}
