using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>A rule as a reader looks it up: its name, where it stands, and the clause that it cites.</summary>
internal sealed record Citation(string Name, SourceSpan Position, string? Clause, string? About = null)
{
    /// <summary>A <c>where</c> has no name of its own, so it goes by its wording on the day.</summary>
    public static Citation Of(Rule rule, Day day) => new(
        rule.Name == "where" && rule.Versions.LastOrDefault(version => !(version.From > day)) is { } wording
            ? $"where {wording.Body.Text}"
            : rule.Name,
        rule.Span, rule.Source, rule.About);

    public static Citation Of(Adjustment adjustment) =>
        new(adjustment.Name, adjustment.Holding.Span, adjustment.Holding.Source, adjustment.Holding.About);
}
