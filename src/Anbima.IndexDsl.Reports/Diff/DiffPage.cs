using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Comparison;

namespace Anbima.IndexDsl.Cli.Diff;

/// <summary>Tells the changes in the author's words.</summary>
internal static class DiffPage
{
    /// <summary>Of two longer passages, the lines with which both begin and end are left out.</summary>
    private const int MostLinesShownWhole = 8;

    public static void Write(Review review, Page page)
    {
        page.Heading(Summary(review.Diff.Changes));
        if (review.Note is { } note)
            page.Paragraph($"{note}.");
        if (review.Announced is { } day && review.Diff.Changes.Count > 0)
        {
            var breaches = review.Diff.Changes.Where(change => review.Judge(change)!.IsBreach).Select(review.NumberOf).ToList();
            page.Paragraph($"Announced on {Days.Format(day)}: "
                + (breaches.Count == 0 ? "no change takes effect too soon."
                    : breaches.Count == 1 ? $"change {breaches[0]} takes effect too soon."
                    : $"changes {string.Join(", ", breaches)} take effect too soon."));
        }

        foreach (var change in review.Diff.Changes)
        {
            var (before, after) = Texts(change);
            page.Item($"{review.NumberOf(change)}. {Title(change)}", before, after, Facts(review, change));
        }

        if (review.Diff.Rewordings.Count > 0)
            page.Heading("Titles and citations, which change no result");
        foreach (var rewording in review.Diff.Rewordings)
            page.Item(rewording.Subject.Name, rewording.Before?.Lines ?? [], rewording.After?.Lines ?? [],
                Places(rewording.Before, rewording.After));

        if (review.Impact is { } impact)
            ImpactPage.Write(review, impact, page);
        else if (review.ImpactFailure is [var reason, ..])
            page.Paragraph($"The impact could not be computed: {reason.Message}.");
    }

    public static string Title(Change change) => change.Subject.Name + change.Kind switch
    {
        ChangeKind.IndexAdded => ": index added",
        ChangeKind.IndexRemoved => ": index removed",
        ChangeKind.IndexEnded => ": index ended",
        _ => $": {change.Kind.ToString().ToLowerInvariant()}",
    };

    private static string Summary(IReadOnlyList<Change> changes)
    {
        if (changes.Count == 0)
            return "No change in meaning.";
        var reaches = changes.SelectMany(change => change.Reaches).ToList();
        var (calculated, described) = (Count(Effect.Calculation), Count(Effect.Statistics));
        var count = changes.Count == 1 ? "1 change" : $"{changes.Count} changes";
        return calculated > 0 ? $"{count}, reaching the calculation of {Indices(calculated)}."
            : described > 0 ? $"{count}, reaching the statistics of {Indices(described)}; no change to any level or portfolio."
            : $"{count}; no change to any calculation.";

        int Count(Effect effect) => reaches.Where(reach => reach.Effect == effect).DistinctBy(reach => reach.Index).Count();

        static string Indices(int count) => count == 1 ? "1 index" : $"{count} indices";
    }

    private static (IReadOnlyList<string> Before, IReadOnlyList<string> After) Texts(Change change)
    {
        var (before, after) = (change.Before?.Lines ?? [], change.After?.Lines ?? []);
        if (change.Kind == ChangeKind.Reordered)
            return ([], []);
        if (Math.Min(before.Count, after.Count) <= MostLinesShownWhole || before.SequenceEqual(after))
            return (before, after);
        var head = before.Zip(after).TakeWhile(pair => pair.First == pair.Second).Count();
        var tail = before.Skip(head).Reverse().Zip(after.Skip(head).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return ([.. before.Skip(head).SkipLast(tail)], [.. after.Skip(head).SkipLast(tail)]);
    }

    private static IEnumerable<(string, string)> Facts(Review review, Change change)
    {
        if (change.Remark is { } remark)
            yield return ("note", remark);
        var (was, now) = (change.Before?.Clause, change.After?.Clause);
        if ((now ?? was) is { } clause)
            yield return ("clause", was is null || was == clause ? clause : $"{clause} (was {was})");
        foreach (var place in Places(change.Before, change.After))
            yield return place;
        yield return ("applies", change.From is { } day ? $"from {Days.Format(day)}"
            : change.Effect >= Effect.Statistics ? "to all of history: it has no date" : "at once: it has no date");

        foreach (var group in change.Reaches.GroupBy(reach =>
            (reach.Effect, IsIndirect: reach is { Effect: Effect.Calculation, Through: not null }))
            .OrderByDescending(group => group.Key.Effect).ThenBy(group => group.Key.IsIndirect))
        {
            var label = group.Key switch
            {
                (Effect.Calculation, true) when change.Reaches.Any(reach => reach is { Effect: Effect.Calculation, Through: null }) =>
                    "and from there",
                (Effect.Calculation, _) => "reaches",
                (Effect.Statistics, _) => "statistics of",
                (Effect.Input, _) => "data read by",
                _ => "publication of",
            };
            yield return (label, string.Join(", ",
                group.Select(reach => reach.From == change.From ? reach.Index : $"{reach.Index} (from {Days.Format(reach.From!.Value)})")));
        }

        if (review.Judge(change) is { } governance)
            yield return ("notice", governance.Explain(change));
    }

    private static IEnumerable<(string, string)> Places(Passage? before, Passage? after)
    {
        if (before is not null)
            yield return ("before", after is null || after.Name == before.Name ? $"{before.Span}" : $"{before.Span} ({before.Name})");
        if (after is not null)
            yield return ("after", $"{after.Span}");
    }
}
