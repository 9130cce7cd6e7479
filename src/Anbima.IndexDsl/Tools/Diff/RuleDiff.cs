using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>How two versions of some rule files differ in meaning, and which of their indices each difference reaches.</summary>
internal sealed class RuleDiff
{
    private readonly Dictionary<(IndexPlan, IndexPlan), List<IndexChange>> findingsByIndex = [];
    private readonly Dictionary<(NodeFingerprints.Setting, NodeFingerprints.Setting), NodeFingerprints> fingerprints = [];
    private readonly DeclarationComparer declarations;

    private RuleDiff(ComparedVersion old, ComparedVersion @new)
    {
        (Old, New, declarations) = (old, @new, new DeclarationComparer(old, @new));
        var byName = old.Plan.Indices.ToDictionary(index => Spelling.Fold(index.Name));
        var found = new List<(string Index, IndexChange Edit)>();
        foreach (var now in @new.Plan.Indices)
        {
            var indexChanges = byName.Remove(Spelling.Fold(now.Name), out var was) ? Reaching(was, now)
                : [new IndexChange(null, @new[now.Span], ChangeEffect.Calculation, now.BaseDay
                    ?? IndexChange.Always) { Kind = ChangeKind.IndexAdded }];
            found.AddRange(indexChanges.Select(indexChange => (now.Name, indexChange)));
        }

        found.AddRange(old.Plan.Indices.Where(byName.ContainsValue).Select(was =>
            (was.Name, new IndexChange(old[was.Span], null, ChangeEffect.Calculation) { Kind = ChangeKind.IndexRemoved })));
        Changes =
        [
            .. found.GroupBy(pair => (pair.Edit.Before, pair.Edit.After)).Select(Merge).OrderByDescending(change => change.Effect)
                .ThenBy(change => change.Subject.Span.Source.Path, StringComparer.Ordinal).ThenBy(change => change.Subject.Span.Start),
        ];
    }

    public ComparedVersion Old { get; }

    public ComparedVersion New { get; }

    /// <summary>The changes, those to calculations first. None means that every result is the same on any data.</summary>
    public IReadOnlyList<Change> Changes { get; }

    public IReadOnlyList<TextChange> Rewordings => field ??= [.. TextChange.Between(Old, New)];

    /// <exception cref="IndexDslException">One of the two has errors.</exception>
    public static RuleDiff Of(Compilation old, Compilation @new) => new(new ComparedVersion(old), new ComparedVersion(@new));

    private static Change Merge(IEnumerable<(string Index, IndexChange Edit)> found)
    {
        var reaches = found.GroupBy(pair => pair.Index, pair => pair.Edit).Select(ways =>
        {
            var (strongest, from) =
                (ways.OrderByDescending(way => way.Effect).ThenBy(way => way.Through is not null).First(), ways.Min(way => way.From));
            return new AffectedIndex(ways.Key, strongest.Effect, from == IndexChange.Always ? null : from, strongest.Through);
        });
        var first = found.First().Edit;
        return new Change(first.Kind, first.Before, first.After, [.. reaches],
            found.Select(pair => pair.Edit.Remark).FirstOrDefault(remark => remark is not null));
    }

    // Statistics may read any index, even one that reads this one, so they are followed one step only. An index that has ended is past
    // reach.
    private IEnumerable<IndexChange> Reaching(IndexPlan was, IndexPlan now)
    {
        var described = Namesakes(Described(was), Described(now)).SelectMany(other => ChangesOf(other.Old, other.New)
            .Where(indexChange =>
                indexChange.Effect == ChangeEffect.Calculation && (!indexChange.IsLevelOnly || ReadsLevel(now.Rules.Values, other.New)))
            .Select(indexChange => indexChange with { Effect = ChangeEffect.Statistics, Through = other.New.Name }));
        return ChangesOf(was, now).Concat(described)
            .Where(indexChange => !(indexChange.From > was.LastDay && indexChange.From > now.LastDay));

        static IEnumerable<IndexPlan> Described(IndexPlan index) =>
            StateReads.Of(index.Rules.Values.Except(index.Calculation)).Select(read => read.Index).Where(other => other != index)
                .Distinct();
    }

    /// <summary>
    /// The changes to an index's own rules, and those that come with the portfolios and levels that it takes from others.
    /// </summary>
    private List<IndexChange> ChangesOf(IndexPlan was, IndexPlan now)
    {
        if (findingsByIndex.TryGetValue((was, now), out var known))
            return known;
        var inherited = Namesakes(was.Dependencies, now.Dependencies).SelectMany(other => ChangesOf(other.Old, other.New)
            .Where(indexChange => indexChange.Effect is ChangeEffect.Calculation or ChangeEffect.Input
                && (!indexChange.IsLevelOnly || ReadsLevel(now.Calculation, other.New)))
            .Select(indexChange => indexChange with { Through = other.New.Name, IsLevelOnly = false }));
        var (before, after) = (NodeFingerprints.Setting.Of(was), NodeFingerprints.Setting.Of(now));
        var shared = fingerprints.GetValueOrDefault((before, after))
            ?? (fingerprints[(before, after)] = new NodeFingerprints(before, after));
        var own = IndexComparer.Compare(Old, New, was, now, shared).Concat(declarations.Compare(was, now, shared));
        return findingsByIndex[(was, now)] = [.. own.Concat(inherited).Distinct()];
    }

    private static bool ReadsLevel(IEnumerable<Rule> rules, IndexPlan other) =>
        StateReads.Of(rules).Contains(new StateReads(other, IsLevel: true));

    private static IEnumerable<(IndexPlan Old, IndexPlan New)> Namesakes(IEnumerable<IndexPlan> olds, IEnumerable<IndexPlan> news) =>
        Pairing.Both(olds, news, (a, b) => Spelling.Fold(a.Name) == Spelling.Fold(b.Name));
}
