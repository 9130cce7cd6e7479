using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>The alerts that bear on a run's results.</summary>
/// <param name="Raised">By day, instrument and name.</param>
internal sealed record RunAlerts(IReadOnlyList<RaisedAlert> Raised)
{
    /// <summary>The alerts of an index, and those about the portfolios that its own is made from.</summary>
    public IEnumerable<RaisedAlert> Of(IndexPlan index)
    {
        var sources = new List<IndexPlan>(index.Sources);
        for (var i = 0; i < sources.Count; i++)
            sources.AddRange([.. sources[i].Sources.Except(sources)]);
        var own = Raised.Where(alert => alert.Index == index).Select(alert => (alert.Day, alert.Id, alert.Name)).ToHashSet();
        return Raised.Where(alert => alert.Index == index
            || (alert.IsAboutThePortfolio && sources.Contains(alert.Index) && !own.Contains((alert.Day, alert.Id, alert.Name))));
    }

    /// <summary>The messages for the whole run, or for one day.</summary>
    public IEnumerable<Diagnostic> Summaries(Day? day = null) => AlertSummaries.Of(Raised.Where(alert => day is null || alert.Day == day));
}
