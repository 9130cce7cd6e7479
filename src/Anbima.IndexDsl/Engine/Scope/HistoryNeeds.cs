using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>From where an index is computed, if a rule needs more of it than its level on the run's first day.</summary>
internal enum HistoryNeed
{
    None,

    /// <summary>From its base, if the data reaches that.</summary>
    Base,

    /// <summary>From its base, or else from the nominal level on the first day that the data allows.</summary>
    Data,
}

/// <summary>
/// Finds the indices that must be computed from before the run's first day. It looks at every index of the rules, chosen or not,
/// so that the choice changes no number.
/// </summary>
/// <param name="plan">The rules.</param>
/// <param name="scope">Knows what the rules read, and the data's dates.</param>
/// <param name="start">The given levels.</param>
/// <param name="from">The first day asked for, if any.</param>
internal sealed class HistoryNeeds(EvaluationPlan plan, RunScope scope, StartLevels start, Day? from)
{
    private readonly Dictionary<IndexPlan, HistoryNeed> needs = [];
    private bool isSettled;

    public HistoryNeed Of(IndexPlan index)
    {
        // A statistic may read an index that reads its own, so the needs go round until none grows.
        while (!isSettled)
        {
            isSettled = true;
            foreach (var reader in plan.Order.Reverse())
                Spread(reader);
        }

        return needs.GetValueOrDefault(index);
    }

    private void Spread(IndexPlan reader)
    {
        var isEarly = scope.Reads.OfOtherLevels(reader).Any() && StartsEarly(reader);
        var hasTrueLevel = isEarly || IsGiven(reader) || reader.BaseDay >= from;
        foreach (var read in scope.Reads.Of(reader, isEarly ? Day.MinValue : from ?? Day.MinValue).Where(read => read.IsLevel))
        {
            var (index, isCalculated) = (read.Index, read.Role != RuleRole.Description);
            var isReplayed = read.Role == RuleRole.Portfolio && index != reader;
            if (read.IsAbsolute && isCalculated && !IsGiven(reader))
                Raise(reader, HistoryNeed.Base);
            if (IsGiven(index))
            {
                if (isCalculated && (isReplayed || read.Lag > (read.Rule == reader.Level ? 1 : 0) || (isEarly && index != reader)))
                    Raise(index, HistoryNeed.Base);
            }
            else if (index != reader && (hasTrueLevel || isReplayed))
            {
                Raise(index, HistoryNeed.Data);
            }
            else if (read.IsAbsolute && isCalculated)
            {
                Raise(index, HistoryNeed.Base);
            }
        }
    }

    /// <summary>Whether the index is to be computed on days before those whose levels are given.</summary>
    private bool StartsEarly(IndexPlan index)
    {
        var need = needs.GetValueOrDefault(index);
        return IsGiven(index) ? need != HistoryNeed.None && index.BaseDay < start[index.Name][0].Day && scope.BaseInData(index) is not null
            : from is null || need == HistoryNeed.Data || (need == HistoryNeed.Base && scope.BaseInData(index) is not null);
    }

    private bool IsGiven(IndexPlan index) =>
        start[index.Name] is [var first, ..] && (from is not { } day || first.Day <= index.Calendar.Actual.Following(day));

    private void Raise(IndexPlan index, HistoryNeed need)
    {
        if (needs.GetValueOrDefault(index) < need)
            (needs[index], isSettled) = (need, false);
    }
}
