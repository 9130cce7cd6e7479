using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Running;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine;

/// <summary>
/// The way into the engine for the other projects: run, or begin and resume. <see cref="RuleEvaluation"/> evaluates a single rule.
/// </summary>
internal static class IndexEngine
{
    /// <exception cref="IndexDslException">The data cannot give every number that was asked for.</exception>
    public static RunResult Run(EvaluationPlan plan, Dataset data, RunRequest request) => new Runner(plan, data, request).Run();

    /// <summary>Settles each index's first day and level as <see cref="Run"/> would, and computes nothing.</summary>
    /// <exception cref="IndexDslException">No index can start, or one that was named cannot.</exception>
    public static RunStart Begin(EvaluationPlan plan, Dataset data, RunRequest request) =>
        new Runner(plan, data, request, ResumeState.Beginning).Begin();

    /// <summary>
    /// Goes on from stored days, with the numbers of one unbroken run. The days come from <paramref name="state"/>, not from the request.
    /// </summary>
    /// <exception cref="IndexDslException">The data cannot give every number that was asked for.</exception>
    public static RunResult Resume(EvaluationPlan plan, Dataset data, RunRequest request, ResumeState state) =>
        new Runner(plan, data, request, state).Run();
}
