using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Ledger.Storage;
using NodaTime;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What an operator asks of a ledger.</summary>
/// <param name="Ledger">The file.</param>
/// <param name="Rules">The rule files; null for those of the ledger's last call or, for a new ledger, the bundled ones.</param>
/// <param name="Market">The data.</param>
/// <param name="Run">The indices, and the start of any that is new to the ledger. The start is read only if there is such an index.</param>
/// <param name="Now">The time by the operator's clock.</param>
internal sealed record LedgerRequest(
    LedgerFile Ledger, Language.Syntax.SourceSet? Rules, MarketData Market, RunRequest Run, OffsetDateTime Now)
{
    public bool IsSynthetic { get; init; }

    /// <summary>Whether to do everything but write.</summary>
    public bool IsDryRun { get; init; }

    /// <summary>Whether to go on past <see cref="PublicationChecks"/>.</summary>
    public bool IsForced { get; init; }

    /// <summary>Whether each index is published as far as it can be, new ones too, in the place of all or none.</summary>
    public bool TakesWhatIsReady { get; init; }

    public SourceFacts Facts { get; init; } = SourceFacts.None;
}

/// <summary>What came of a request.</summary>
internal sealed class LedgerOutcome
{
    /// <summary>Notes, and any errors for which the request was refused.</summary>
    public List<Diagnostic> Messages { get; } = [];

    /// <summary>Where the ledger and the new numbers differ: the cause of a refusal, or the effect of a correction.</summary>
    public List<Difference> Differences { get; } = [];

    /// <summary>What was written or, in a dry run, would be.</summary>
    public List<(IndexPublication Publication, IReadOnlyList<DayResult> Results)> Indices { get; } = [];

    /// <summary>The call that was added, if one was.</summary>
    public Call? Call { get; set; }

    public bool IsRefused => Messages.Exists(message => message.Severity == Severity.Error);

    /// <summary>Whether an index was left behind that should have gone on.</summary>
    public bool IsHeldUp => Messages.Exists(message => message.Code == LedgerCode.HeldUp);

    public void Note(string code, string message) => Messages.Add(new Diagnostic(Severity.Note, code, message));
}
