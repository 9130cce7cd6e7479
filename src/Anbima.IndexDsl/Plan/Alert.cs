namespace Anbima.IndexDsl.Plan;

internal enum AlertSeverity
{
    Note,
    Warning,

    /// <summary>Publication stops on it, unless the operator forces it.</summary>
    Grave,
}

/// <summary>What an alert is a test of.</summary>
internal enum AlertSubject
{
    /// <summary>Each member that makes the day's level or is chosen at its close.</summary>
    Member,

    /// <summary>Each instrument that passes the index's <c>where</c>, member or not.</summary>
    Instrument,

    /// <summary>Each member that an adjustment takes out.</summary>
    Exclusion,

    /// <summary>The index as a whole.</summary>
    Day,

    /// <summary>Each row of a table.</summary>
    Row,
}

/// <summary>A value that an alert shows, under its name in words.</summary>
internal sealed record ShownValue(string Label, Rule Rule, bool IsPercent);

/// <summary>A named test of the data. It changes no number.</summary>
/// <param name="Name">What is said of the instrument or index of which the test is true.</param>
/// <param name="Raises">Whether it is raised, which unlike <paramref name="When"/> always has a value.</param>
internal sealed record Alert(string Name, AlertSubject Subject, AlertSeverity Severity, Rule When, Node Raises)
{
    /// <summary>Whether it is tested only at a rebalancing, where it sees the portfolio that was chosen.</summary>
    public bool IsAtRebalancing { get; init; }

    /// <summary>Whether it stands under <c>notes</c>, where a test that is undefined says nothing.</summary>
    public bool IsShortForm { get; init; }

    /// <summary>The table whose rows are tested.</summary>
    public TableSchema? Table { get; init; }

    public IReadOnlyList<ShownValue> Shown { get; init; } = [];

    public Rule? GraveWhen { get; init; }

    /// <summary>It is grave on a day when all that raise it weigh more than this together.</summary>
    public Rule? GraveWeight { get; init; }

    /// <summary>The weight at stake, where it is not the instrument's own.</summary>
    public Rule? AtStake { get; init; }

    /// <summary>Whether what it finds stays in the portfolio until the next rebalancing.</summary>
    public bool IsAboutThePortfolio => IsAtRebalancing || Subject == AlertSubject.Exclusion;
}
