using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Engine.Alerts;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;

namespace Anbima.IndexDsl;

/// <summary>The results of a run.</summary>
public sealed class RunResult
{
    internal RunResult(Evaluator evaluator, IEnumerable<ResultRecorder> recorders, AlertLog alerts, IReadOnlyList<Diagnostic> notes)
    {
        (Evaluator, Alerts, Notes) = (evaluator, alerts, notes);
        Indices = [.. recorders.Select(recorder => new IndexResult(recorder, evaluator))];
    }

    /// <summary>The indices that were computed, in the order asked for.</summary>
    public IReadOnlyList<IndexResult> Indices { get; }

    /// <summary>
    /// What a user should know: indices skipped, nominal starts, and the rule files' alerts. A grave one has the code E141.
    /// </summary>
    public IReadOnlyList<Diagnostic> Notes { get; }

    /// <summary>Holds the run's data and history, so any rule can still be evaluated on any of its days.</summary>
    internal Evaluator Evaluator { get; }

    internal AlertLog Alerts { get; }

    /// <summary>Every index that was followed, those that were only read included.</summary>
    internal IReadOnlyList<IndexRun> Runs { get; init; } = [];

    /// <summary>One index's results; case, accents, spaces and hyphens in the name do not matter.</summary>
    /// <exception cref="KeyNotFoundException">The run has no such index.</exception>
    public IndexResult this[string name] =>
        Indices.FirstOrDefault(index => Spelling.Fold(index.Name) == Spelling.Fold(name))
            ?? throw new KeyNotFoundException($"The run has no index '{name}'.");
}
