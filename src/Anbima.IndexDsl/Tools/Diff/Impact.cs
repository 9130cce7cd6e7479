using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>What one change does when it alone is made to the old rules; or, with no indices, why that cannot be told.</summary>
internal sealed record SingleChangeImpact(Change Change, IReadOnlyList<IndexImpact> Indices, string? Obstacle = null);

/// <summary>Both versions run on the same data, and how each index differs.</summary>
internal sealed class Impact
{
    private const string OneSideFails = "V101";

    private readonly MarketData data;
    private readonly RunRequest request;

    private Impact(RuleDiff diff, MarketData data, RunRequest request, RunResult old, RunResult @new)
    {
        this.data = data;
        this.request = request;
        Diff = diff;
        (OldRun, NewRun) = (old, @new);
        Indices = Compare(old, @new);
    }

    public RuleDiff Diff { get; }

    public RunResult OldRun { get; }

    public RunResult NewRun { get; }

    /// <summary>Every index that both versions computed on some day, whether or not it differs.</summary>
    public IReadOnlyList<IndexImpact> Indices { get; }

    /// <summary>The effect of each change to a calculation on its own; none unless there are several such changes.</summary>
    public IReadOnlyList<SingleChangeImpact> Alone => field ??=
        Diff.Changes.Where(change => change is { AffectsCalculation: true, Kind: not (ChangeKind.IndexAdded or ChangeKind.IndexRemoved) })
            .ToList() is { Count: > 1 } changes
            ? changes.ConvertAll(Isolate)
            : [];

    /// <summary>
    /// What the figures leave out: indices and days that only one version computed, and reached indices that neither did.
    /// </summary>
    public IEnumerable<string> Caveats
    {
        get
        {
            foreach (var (run, side) in new[] { (OldRun, "old"), (NewRun, "new") })
            {
                foreach (var index in run.Indices.Where(index => !Indices.Any(impact => impact.Old == index || impact.New == index)))
                    yield return $"{index.Name} has nothing to be compared with: only the {side} rules compute it {Span(index)}";
            }

            foreach (var alike in Indices.GroupBy(Mismatch, index => index.Name).Where(group => group.Key is not null))
                yield return $"{string.Join(", ", alike)}: {alike.Key}";

            var computed = OldRun.Indices.Concat(NewRun.Indices).Select(index => index.Name);
            var absent = Diff.Changes.SelectMany(change => change.Reaches).Where(reach => reach.Effect == ChangeEffect.Calculation)
                .Select(reach => reach.Index).Except(computed).ToList();
            if (absent.Count > 0 && request.Indices.Count == 0)
                yield return $"reached, but not computed on this data and these days: {string.Join(", ", absent)}";
        }
    }

    /// <exception cref="IndexDslException">A version cannot be computed. The first message says which.</exception>
    public static Impact Of(RuleDiff diff, MarketData data, RunRequest request)
    {
        foreach (var name in request.Indices.Where(name => !Has(diff.Old.Compilation, name)))
            diff.New.Plan.Find(name);
        if (request.Indices.Count > 0 && !request.Indices.Any(name => Has(diff.Old.Compilation, name) && Has(diff.New.Compilation, name)))
            throw new IndexDslException(OneSideFails, "no index given with --index is in both versions",
                "name one that both have, or leave --index out");

        var (old, oldFailure) = Attempt(diff.Old.Compilation, data, request);
        var (@new, newFailure) = Attempt(diff.New.Compilation, data, request);
        if (old is not null && @new is not null)
            return new Impact(diff, data, request, old, @new);
        var which = old is not null ? "the NEW rules fail on this data, though the old ones run"
            : @new is not null ? "the OLD rules fail on this data, though the new ones run"
            : "neither version runs on this data";
        throw new IndexDslException([new Diagnostic(Severity.Error, OneSideFails, which),
            .. oldFailure.Concat(newFailure).DistinctBy(reason => reason.Message)]);
    }

    private static string Span(IndexResult index) => $"from {index.Days[0]} to {index.Days[^1]}";

    /// <summary>How the days of the two versions differ; null if they do not.</summary>
    private static string? Mismatch(IndexImpact index)
    {
        if (index.Old.Days.Concat(index.New.Days).Except(index.Days).ToList() is not { Count: > 0 } odd)
            return null;
        var how = Span(index.Old) == Span(index.New)
            ? $"{odd.Min()}{(odd.Count > 1 ? $" and {odd.Count - 1} more" : "")} had a level under only one version"
            : $"computed {Span(index.Old)} under the old rules and {Span(index.New)} under the new";
        return $"{how}; the figures are for the days in common{(index.IsRebased ? ", from the same level" : "")}";
    }

    private static bool Has(Compilation rules, string name) => rules.Indices.Any(index => Spelling.Fold(index) == Spelling.Fold(name));

    private static (RunResult? Result, IReadOnlyList<Diagnostic> Failure) Attempt(Compilation rules, MarketData data, RunRequest request)
    {
        var own = request with { Indices = [.. request.Indices.Where(name => Has(rules, name))] };
        try
        {
            return (IndexEngine.Run(rules.Plan, new Dataset(data), own), []);
        }
        catch (IndexDslException failure)
        {
            return (null, failure.Diagnostics);
        }
    }

    private static List<IndexImpact> Compare(RunResult old, RunResult @new) =>
    [
        .. Pairing.Both(old.Indices, @new.Indices, (a, b) => Spelling.Fold(a.Name) == Spelling.Fold(b.Name))
            .Select(pair => (pair.Old, pair.New, Days: pair.Old.Days.Intersect(pair.New.Days).ToArray()))
            .Where(pair => pair.Days.Length > 0).Select(pair => new IndexImpact(old, @new, pair.Old, pair.New, pair.Days)),
    ];

    private SingleChangeImpact Isolate(Change change)
    {
        List<string> reached = [.. Indices.Select(index => index.Name)
            .Where(name => change.Reaches.Any(reach => reach.Index == name && reach.Effect == ChangeEffect.Calculation))];
        if (reached.Count == 0)
            return new SingleChangeImpact(change, [], "it reaches no index that was computed");
        if (SingleChangeRules.Apply(Diff, change) is not { } rules)
            return new SingleChangeImpact(change, [], "it cannot be separated from the other changes");
        var (result, failure) = Attempt(rules, data, request with { Indices = reached });
        return result is null ? new SingleChangeImpact(change, [], $"alone, it fails on this data: {failure[0].Message}")
            : new SingleChangeImpact(change, Compare(OldRun, result));
    }
}
