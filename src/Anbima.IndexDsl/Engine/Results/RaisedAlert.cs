using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>An alert's test was true in an index on a day.</summary>
/// <param name="Id">The instrument or row; null where the test is of the whole index.</param>
/// <param name="Name">What is said of it.</param>
/// <param name="Test">The rule that raised it, with its place, clause and reason.</param>
internal sealed record RaisedAlert(Day Day, IndexPlan Index, string? Id, string Name, AlertSeverity Severity, Rule Test)
{
    public string Code
    {
        get => field ?? Severity switch
        {
            AlertSeverity.Note => Core.Diagnostics.Code.RuleNote,
            AlertSeverity.Warning => Core.Diagnostics.Code.Alert,
            _ => Core.Diagnostics.Code.GraveAlert,
        };
        init;
    }

    /// <summary>The values that the alert shows, as words; empty if it has none.</summary>
    public string Values { get; init; } = "";

    /// <summary>The part of the index at stake; NaN where that is not known.</summary>
    public double Weight { get; init; } = double.NaN;

    /// <summary>The row of the data to look at first.</summary>
    public RowOrigin? Origin { get; init; }

    /// <inheritdoc cref="Alert.IsAboutThePortfolio"/>
    public bool IsAboutThePortfolio { get; init; }

    /// <summary>A sentence of its own, for an alert that no rule file words.</summary>
    public string? OwnSentence { get; init; }

    public string Subject => Id ?? Index.Name;

    public string SeverityName => Severity.ToString().ToLowerInvariant();

    /// <summary>What is said of the subject, with the clause and the values.</summary>
    public string Says => Name + (Test.Source is { } clause ? $" ({clause})" : "") + (Values.Length > 0 ? $": {Values}" : "");

    public string Sentence => OwnSentence ?? $"on {Day}, {Subject} {Says}";

    /// <summary>The weight in words, or null where it is the whole index's or is not known.</summary>
    public string? Stake => Id is null || double.IsNaN(Weight) ? null : $"{NumberFormat.ToText(100 * Weight, 2)}% of {Index.Name}";
}
