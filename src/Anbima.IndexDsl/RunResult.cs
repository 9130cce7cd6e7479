using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Engine.Running;

namespace Anbima.IndexDsl;

/// <summary>The results of a run.</summary>
public sealed class RunResult
{
    internal RunResult(Evaluator evaluator, IEnumerable<ResultRecorder> recorders, IEnumerable<IndexRun> runs, RunAlerts alerts,
        IReadOnlyList<Diagnostic> notes)
    {
        (Evaluator, Alerts, Notes) = (evaluator, alerts, notes);
        Indices = [.. recorders.Select(recorder => new IndexResult(recorder, evaluator.Data))];
        Followed = [.. runs.Select(run => new FollowedIndex(run, evaluator.Data))];
    }

    /// <summary>The indices that were computed, in the order asked for.</summary>
    public IReadOnlyList<IndexResult> Indices { get; }

    /// <summary>
    /// What a user should know: indices skipped, nominal starts, and the rule files' alerts. A grave one has the code E141.
    /// </summary>
    public IReadOnlyList<Diagnostic> Notes { get; }

    internal RunAlerts Alerts { get; }

    /// <summary>Every index that the run took through some days, those that were only read included.</summary>
    internal IReadOnlyList<FollowedIndex> Followed { get; }

    /// <summary>Evaluates any rule on any of the run's days.</summary>
    internal RuleEvaluation Rules => new(Evaluator);

    /// <summary>Holds the run's data and history. It is for this project's tools; other projects have <see cref="Rules"/>.</summary>
    internal Evaluator Evaluator { get; }

    /// <summary>One index's results; case, accents, spaces and hyphens in the name do not matter.</summary>
    /// <exception cref="KeyNotFoundException">The run has no such index.</exception>
    public IndexResult this[string name] =>
        Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == Spelling.Fold(name))
            ?? throw new KeyNotFoundException($"The run has no index '{name}'.");
}
