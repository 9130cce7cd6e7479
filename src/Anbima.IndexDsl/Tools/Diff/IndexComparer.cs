using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>
/// Compares two versions of one index, key by key. What comes to it from other indices is left to <see cref="RuleDiff"/>.
/// </summary>
internal sealed class IndexComparer
{
    /// <summary>The keys that come and go with all their parts, the part that says when they act, and its value when they do not.</summary>
    private static readonly (string Key, string Part, double? Idle)[] Blocks =
        [("base", "date", null), ("cap", "at", 1), ("floor", "at", double.MinValue), ("switch", "when", 0)];

    private readonly ComparedVersion old, @new;
    private readonly IndexPlan was, now;
    private readonly NodeFingerprints fingerprints;
    private readonly ChangeLocator locator;
    private readonly List<IndexChange> indexChanges = [];
    private readonly HashSet<Rule> compared = [];
    private bool hasOtherInstruments;

    private IndexComparer(ComparedVersion old, ComparedVersion @new, IndexPlan was, IndexPlan now, NodeFingerprints fingerprints)
    {
        (this.old, this.@new) = (old, @new);
        (this.was, this.now) = (was, now);
        this.fingerprints = fingerprints;
        locator = new ChangeLocator(old, @new, old.ScopeOf(was).Bound.Values, @new.ScopeOf(now).Bound.Values, fingerprints);
    }

    public static List<IndexChange> Compare(ComparedVersion old, ComparedVersion @new, IndexPlan was,
        IndexPlan now, NodeFingerprints fingerprints)
    {
        var comparer = new IndexComparer(old, @new, was, now, fingerprints);
        comparer.CompareOrigins();
        comparer.CompareEnds();
        comparer.CompareFilters();
        comparer.CompareSteps("before the level", was.BeforeLevel, now.BeforeLevel);
        comparer.CompareSteps("after the level", was.AfterLevel, now.AfterLevel);
        comparer.CompareBlocks();
        comparer.CompareCapSteps();
        comparer.CompareAlerts();
        comparer.CompareTheRest();
        return comparer.indexChanges;
    }

    private void CompareOrigins()
    {
        if (was.IsPart != now.IsPart || !Names(was.Sources).SequenceEqual(Names(now.Sources)))
            indexChanges.Add(new IndexChange(old.Of(was, was.IsPart ? "part of" : "combines"),
                @new.Of(now, now.IsPart ? "part of" : "combines"),
                ChangeEffect.Calculation));
        if (was.Universe?.Name != now.Universe?.Name && (old.Of(was, "universe"), @new.Of(now, "universe")) is var (before, after)
            && (before ?? after) is not null)
            indexChanges.Add(new IndexChange(before, after, ChangeEffect.Calculation));
        hasOtherInstruments = indexChanges.Count > 0;

        if (was.Switch is { } a && now.Switch is { } b && !Names([a.To]).SequenceEqual(Names([b.To])))
        {
            var from = Day.Min(FirstUse(a.When, 0) ?? Day.MaxValue, FirstUse(b.When, 0) ?? Day.MaxValue);
            if (from < Day.MaxValue)
                indexChanges.Add(new IndexChange(Target(old, was), Target(@new, now), ChangeEffect.Calculation, from));
        }

        static IEnumerable<string> Names(IEnumerable<IndexPlan> indices) =>
            indices.Select(index => Spelling.Fold(index.Name)).Order(StringComparer.Ordinal);

        static RuleFileEntry? Target(ComparedVersion version, IndexPlan index) =>
            version.Of(version.ScopeOf(index).Layers["switch"]?["to"]?.Entry);
    }

    private void CompareEnds()
    {
        var (before, after, first) = (was.Rules.GetValueOrDefault("until"), now.Rules.GetValueOrDefault("until"), indexChanges.Count);
        Compare(before, after, ChangeEffect.Calculation, idle: null);
        for (var i = first; i < indexChanges.Count; i++)
        {
            var from = Day.Min(was.LastDay ?? Day.MaxValue, now.LastDay ?? Day.MaxValue) + 1;
            var kind = before is null ? ChangeKind.IndexEnded : indexChanges[i].Kind;
            indexChanges[i] = indexChanges[i] with { From = from, IsLevelOnly = true, Kind = kind };
        }
    }

    // An instrument must pass every test, so neither their order nor their names matter.
    private void CompareFilters()
    {
        foreach (var (before, after) in Pairing.Of(was.Filters, now.Filters, (a, b) => a.Name == b.Name && fingerprints.AreAlike(a, b),
            fingerprints.AreAlike, (a, b) => a.Name == b.Name))
            Compare(before, after, ChangeEffect.Calculation, idle: 1);
    }

    private void CompareSteps(string key, IReadOnlyList<Adjustment> before, IReadOnlyList<Adjustment> after)
    {
        var inPlace = before.Count == after.Count && before.Zip(after).All(pair => AreAlike(pair.First, pair.Second));
        var pairs = inPlace ? Pairing.Of(before, after, (_, _) => true) : Pairing.Of(before, after, (a, b) => a.Name == b.Name, AreAlike);
        foreach (var (a, b) in pairs)
        {
            if (a is null || b is null)
            {
                Whole(old.Of(a?.When)?.Parent, @new.Of(b?.When)?.Parent, (a ?? b)!.When, idle: 0);
                continue;
            }

            Compare(a.When, b.When, ChangeEffect.Calculation, idle: 0);
            Compare(a.Holding, b.Holding, ChangeEffect.Calculation, idle: null);
            Compare(a.Quantity, b.Quantity, ChangeEffect.Calculation, idle: null);
        }

        var kept = pairs.Where(pair => pair is (not null, not null)).ToList();
        if (!kept.Select(pair => pair.New).SequenceEqual(after.Where(step => kept.Exists(pair => pair.New == step))))
        {
            var remark = $"the steps ran as {string.Join(", ", before.Select(step => step.Name))}, "
                + $"and now run as {string.Join(", ", after.Select(step => step.Name))}";
            var lists = old.ScopeOf(was).Layers.All(key).Zip(@new.ScopeOf(now).Layers.All(key)).ToList();
            var (first, second) = lists.FirstOrDefault(list => !Steps(list.First).SequenceEqual(Steps(list.Second)), lists[^1]);
            var indexChange = new IndexChange(old.Of(first.Entry), @new.Of(second.Entry), ChangeEffect.Calculation);
            indexChanges.Add(indexChange with { Kind = ChangeKind.Reordered, Remark = remark });
        }

        SetAside(key);

        static IEnumerable<string> Steps(DeclaredEntry list) => list.Body?.Entries.Select(entry => entry.Name) ?? [];

        bool AreAlike(Adjustment a, Adjustment b) =>
            fingerprints.AreAlike(a.When, b.When) && fingerprints.AreAlike(a.Holding, b.Holding)
                && fingerprints.AreAlike(a.Quantity, b.Quantity);
    }

    private void CompareBlocks()
    {
        foreach (var (key, part, idle) in Blocks.Concat(Caps(was).Union(Caps(now)).Select(name => ($"caps/{name}", "at", (double?)1))))
        {
            var (before, after) = (was.Rules.GetValueOrDefault($"{key}/{part}"), now.Rules.GetValueOrDefault($"{key}/{part}"));
            if (before is null == after is null)
                continue;
            Whole(old.Of(before)?.Parent, @new.Of(after)?.Parent, (before ?? after)!, idle);
            SetAside(key);
        }
    }

    private static IEnumerable<string> Caps(IndexPlan index) =>
        index.CapSteps.SelectMany(step => step).Select(cap => cap.Name).OfType<string>();

    // A cap that has come or gone is told as that. This is for those that now hold together with others, or no longer do.
    private void CompareCapSteps()
    {
        var both = Caps(was).Intersect(Caps(now)).ToList();
        if (Steps(was) == Steps(now))
            return;
        foreach (var name in both)
        {
            var (before, after) = (After(old, was, name), After(@new, now, name));
            if (before?.Entry.Value.Span.Text != after?.Entry.Value.Span.Text)
                indexChanges.Add(new IndexChange(before, after, ChangeEffect.Calculation) { Remark = $"the caps now go: {Steps(now)}" });
        }

        string Steps(IndexPlan index) => string.Join(", then ", index.CapSteps
            .Select(step =>
                string.Join(" with ", step.Where(cap => cap.Name is null || both.Contains(cap.Name)).Select(cap => cap.Name ?? "cap")
                .Order(StringComparer.Ordinal))).Where(step => step != ""));

        static RuleFileEntry? After(ComparedVersion version, IndexPlan index, string name) =>
            version.Of(version.ScopeOf(index).Layers.Merged("caps").First(cap => cap.Entry.Name == name)["after"]?.Entry);
    }

    // An alert comes and goes with all its parts. Those that are expressions are left to the rest.
    private void CompareAlerts()
    {
        foreach (var (a, b) in Pairing.Of(Alerts(was), Alerts(now), (a, b) => a.Name == b.Name))
        {
            var (before, after) = (old.Of(a?.When)?.Parent, @new.Of(b?.When)?.Parent);
            if (a is null || b is null)
            {
                if (FirstUse((a ?? b)!.When, idle: 0) is { } from)
                    indexChanges.Add(new IndexChange(before, after, ChangeEffect.Publication, from));
                SetAside($"alerts/{(a ?? b)!.Name}");
                continue;
            }

            if ((a.Subject, a.IsAtRebalancing, a.Table?.Name) != (b.Subject, b.IsAtRebalancing, b.Table?.Name))
                indexChanges.Add(new IndexChange(Key(old, before, "for each"), Key(@new, after, "for each"), ChangeEffect.Publication));
            if (a.Severity != b.Severity)
                indexChanges.Add(new IndexChange(Key(old, before, "severity"), Key(@new, after, "severity"), ChangeEffect.Publication));
        }

        static IEnumerable<Alert> Alerts(IndexPlan index) => index.Alerts.Where(alert => !alert.IsShortForm);

        static RuleFileEntry? Key(ComparedVersion version, RuleFileEntry? alert, string key) =>
            version.Of((alert?.Entry.Value as YamlMapping)?.Entry(key));
    }

    private void CompareTheRest()
    {
        foreach (var path in was.Rules.Keys.Union(now.Rules.Keys))
        {
            var (before, after) = (was.Rules.GetValueOrDefault(path), now.Rules.GetValueOrDefault(path));
            if (compared.Contains((before ?? after)!))
                continue;
            var section = path.Split('/')[0];
            var effect = was.Calculation.Contains(before) || now.Calculation.Contains(after) ? ChangeEffect.Calculation
                : section is "notice" or "publication" or "alerts" or "notes" ? ChangeEffect.Publication
                : ChangeEffect.Statistics;
            double? idle = section switch
            {
                "share" => 1,
                "also rebalance when" or "ends when" or "notes" => 0,
                "statistics" or "publication" => Absent.Blank,
                _ => null,
            };
            var first = indexChanges.Count;
            Compare(before, after, effect, idle);
            for (var i = first; path == "rebalance" && i < indexChanges.Count; i++)
                indexChanges[i] = FromItsWindow(indexChanges[i]);
        }
    }

    /// <summary>
    /// Compares two rules, of which one may be absent. <paramref name="idle"/> is the value at which a rule is as good as absent.
    /// </summary>
    private void Compare(Rule? before, Rule? after, ChangeEffect effect, double? idle)
    {
        compared.UnionWith(new[] { before, after }.OfType<Rule>());
        if (before is null || after is null)
        {
            if ((before ?? after) is { } only && FirstUse(only, idle) is { } from)
                indexChanges.Add(new IndexChange(old.Of(before), @new.Of(after), effect, from));
        }
        else if (locator.Edits(before, after) is { Count: > 0 } edits)
        {
            indexChanges.AddRange(edits.Select(edit => edit with { Effect = effect }));
        }
        else if (!hasOtherInstruments && fingerprints.FirstDifference(before.Node, after.Node) is { } from)
        {
            const string Remark = "the text is the same, but what it refers to is not";
            indexChanges.Add(new IndexChange(old.Of(before), @new.Of(after), effect, from) { Remark = Remark });
        }
    }

    private void Whole(RuleFileEntry? before, RuleFileEntry? after, Rule trigger, double? idle)
    {
        if (FirstUse(trigger, idle) is { } from)
            indexChanges.Add(new IndexChange(before, after, ChangeEffect.Calculation, from));
    }

    private Day? FirstUse(Rule rule, double? idle) =>
        idle is { } value ? fingerprints.FirstDifference(rule.Node, new NodeFactory().Constant(value, rule.Node.Type)) : IndexChange.Always;

    private void SetAside(string key) =>
        compared.UnionWith(was.Rules.Concat(now.Rules).Where(rule => rule.Key.StartsWith(key + "/", StringComparison.Ordinal))
            .Select(rule => rule.Value));

    /// <summary>Rules that read <c>next_rebalancing</c> see a new schedule from the last rebalancing under the old one.</summary>
    private IndexChange FromItsWindow(IndexChange indexChange)
    {
        if (indexChange.From == IndexChange.Always || was.Schedule is not { } before || now.Schedule is not { } after
            || !Node.Walk(now.Rules.Values.Select(rule => rule.Node)).Any(node => node.Operation is ScheduleDate { IsNext: true }))
        {
            return indexChange;
        }

        var (earlier, later) = (new Evaluator(new Dataset(MarketData.Empty)), new Evaluator(new Dataset(MarketData.Empty)));
        return earlier.Scheduled(before, was.Calendar, indexChange.From, -1) is { } last
            && earlier.Scheduled(before, was.Calendar, last, 1) != later.Scheduled(after, now.Calendar, last, 1)
            ? indexChange with { From = last, Remark = "'next_rebalancing' follows it already at the last rebalancing before its date" }
            : indexChange;
    }
}
