using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding.Warnings;

/// <summary>Rules that cannot take effect in the indices that have them.</summary>
internal static class IndexWarnings
{
    public static void Report(SemanticModel model, IReadOnlyList<IndexPlan> indices)
    {
        foreach (var index in indices.Where(index => model.IsWatched(index.Span.Source)))
        {
            CheckFilters(index, model.Diagnostics);
            if (index.LastDay < index.BaseDay)
            {
                model.Diagnostics.Warning(Code.NeverApplies, index.Span,
                    $"'{index.Name}' ends before its base date of {index.BaseDay.Value}", "check 'until' and 'base'");
            }
        }

        // An index that others are made from goes on choosing its portfolio after it has ended, and before it begins.
        var feeding = indices.SelectMany(index => index.Sources.Concat(index.Switch is { } change ? [change.To] : [])).ToHashSet();
        foreach (var (rule, users) in model.Dated.Values)
        {
            if (users.Any(user => user.IsListed && user.Span.Source == rule.Span.Source))
            {
                CheckDates(rule, users.Max(user => feeding.Contains(user) ? Day.MaxValue : user.LastDay ?? Day.MaxValue),
                    users.Min(user => user.BaseDay ?? Day.MinValue), model.Diagnostics);
            }
        }
    }

    private static void CheckDates(Rule rule, Day lastDay, Day firstDay, DiagnosticBag diagnostics)
    {
        for (var i = 0; i < rule.Versions.Count; i++)
        {
            var (version, next) = (rule.Versions[i], rule.Versions.ElementAtOrDefault(i + 1)?.From);
            var reason = version.From > lastDay
                ? $"it begins on {version.From.Value}, and no index that uses it runs past {lastDay}"
                : next <= firstDay
                ? $"it is replaced on {next.Value}, and no index that uses it begins before {firstDay}"
                : null;
            if (reason is not null)
            {
                diagnostics.Warning(Code.NeverApplies, version.Scalar.Span, $"this wording of '{rule.Name}' never applies: {reason}",
                    "check the dates, or remove it");
            }
        }
    }

    private static void CheckFilters(IndexPlan index, DiagnosticBag diagnostics)
    {
        // A parent may be chosen on other days, so only what it asks of an instrument's fixed terms carries over.
        var rules = new List<Rule>();
        for (var part = index; part.IsPart; part = part.Sources[0])
            rules.AddRange(part.Sources[0].Filters.Where(filter => !filter.Node.Grain.PerDay));
        rules.AddRange(index.Filters.Take(50));
        if (!ContradictionFinder.In(rules.ConvertAll(rule => rule.Node)))
            return;

        foreach (var rule in rules.Where(rule => ContradictionFinder.In([rule.Node])))
        {
            if (rule.Node.Value == 0 && !diagnostics.WouldDrop(Code.AlwaysFalse, rule.Body.Span))
            {
                diagnostics.Warning(Code.AlwaysFalse, rule.Body.Span, $"this test can never be true, so '{index.Name}' has no members",
                    "check its sign and its values");
            }

            return;
        }

        var pairs = rules.SelectMany((later, i) => rules.Take(i).Select(earlier => (earlier, later)));
        if (pairs.FirstOrDefault(pair => ContradictionFinder.In([pair.earlier.Node, pair.later.Node])) is ({ } first, { } second))
        {
            diagnostics.Warning(Code.AlwaysFalse, (second.Span.Source == index.Span.Source ? second : first).Body.Span,
                $"'{index.Name}' has no members: none can pass both '{first.Body.Text}' ({first.Span}) and '{second.Body.Text}'",
                "an index keeps the tests of what it extends or is part of, and adds its own");
        }
    }
}
