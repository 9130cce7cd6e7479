using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Diff;

/// <summary>Tells the changes in the author's words.</summary>
internal static class DiffPage
{
    /// <summary>Of two longer passages, the lines with which both begin and end are left out.</summary>
    private const int MostLinesShownWhole = 8;

    public static void Write(DiffResult result, TextPage page)
    {
        page.Heading(Summary(result.Diff.Changes));
        if (result.Note is { } note)
            page.Paragraph($"{note}.");
        if (result.Announced is { } day && result.Diff.Changes.Count > 0)
        {
            var breaches = result.Diff.Changes.Where(change => result.Judge(change)!.IsBreach).Select(result.NumberOf).ToList();
            page.Paragraph($"Announced on {day}: "
                + (breaches.Count == 0 ? "no change takes effect too soon."
                    : breaches.Count == 1 ? $"change {breaches[0]} takes effect too soon."
                    : $"changes {string.Join(", ", breaches)} take effect too soon."));
        }

        foreach (var change in result.Diff.Changes)
        {
            var (before, after) = Texts(change);
            page.Item($"{result.NumberOf(change)}. {Title(change)}", before, after, Facts(result, change));
        }

        if (result.Diff.Rewordings.Count > 0)
            page.Heading("Titles and citations, which change no result");
        foreach (var rewording in result.Diff.Rewordings)
            page.Item(rewording.Subject.Name, rewording.Before?.Lines ?? [], rewording.After?.Lines ?? [],
                Places(rewording.Before, rewording.After));

        if (result.Impact is { } impact)
            ImpactPage.Write(result, impact, page);
        else if (result.ImpactFailure is [var reason, ..])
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
        var (calculated, described) = (Count(ChangeEffect.Calculation), Count(ChangeEffect.Statistics));
        var count = changes.Count == 1 ? "1 change" : $"{changes.Count} changes";
        return calculated > 0 ? $"{count}, reaching the calculation of {Indices(calculated)}."
            : described > 0 ? $"{count}, reaching the statistics of {Indices(described)}; no change to any level or portfolio."
            : $"{count}; no change to any calculation.";

        int Count(ChangeEffect effect) => reaches.Where(reach => reach.Effect == effect).DistinctBy(reach => reach.Index).Count();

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

    private static IEnumerable<(string, string)> Facts(DiffResult result, Change change)
    {
        if (change.Remark is { } remark)
            yield return ("note", remark);
        var (was, now) = (change.Before?.Clause, change.After?.Clause);
        if ((now ?? was) is { } clause)
            yield return ("clause", was is null || was == clause ? clause : $"{clause} (was {was})");
        foreach (var place in Places(change.Before, change.After))
            yield return place;
        yield return ("applies", change.From is { } day ? $"from {day}"
            : change.Effect >= ChangeEffect.Statistics ? "to all of history: it has no date" : "at once: it has no date");

        foreach (var group in change.Reaches.GroupBy(reach =>
            (reach.Effect, IsIndirect: reach is { Effect: ChangeEffect.Calculation, Through: not null }))
            .OrderByDescending(group => group.Key.Effect).ThenBy(group => group.Key.IsIndirect))
        {
            var label = group.Key switch
            {
                (ChangeEffect.Calculation, true)
                    when change.Reaches.Any(reach => reach is { Effect: ChangeEffect.Calculation, Through: null }) =>
                    "and from there",
                (ChangeEffect.Calculation, _) => "reaches",
                (ChangeEffect.Statistics, _) => "statistics of",
                (ChangeEffect.Input, _) => "data read by",
                _ => "publication of",
            };
            yield return (label, string.Join(", ",
                group.Select(reach => reach.From == change.From ? reach.Index : $"{reach.Index} (from {reach.From!.Value})")));
        }

        if (result.Judge(change) is { } governance)
            yield return ("notice", governance.Explain(change));
    }

    private static IEnumerable<(string, string)> Places(RuleFileEntry? before, RuleFileEntry? after)
    {
        if (before is not null)
            yield return ("before", after is null || after.Name == before.Name ? $"{before.Span}" : $"{before.Span} ({before.Name})");
        if (after is not null)
            yield return ("after", $"{after.Span}");
    }
}
