using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Reports.Messages;

namespace Anbima.IndexDsl.Reports.Ledger;

/// <summary>What came of a publication, a correction, an audit or a backup.</summary>
internal static class LedgerText
{
    private const int MostDifferences = 40;

    /// <param name="rows">Takes every level, in the place of the summary. The ledger's head then goes to standard error.</param>
    public static void Write(LedgerOutcome outcome, bool isDryRun, RowWriter? rows, Terminal terminal)
    {
        terminal.Report(outcome.Messages);
        if (rows is not null)
            LedgerTables.WriteLevels(LedgerExport.Of(outcome), rows);
        else if (outcome.Differences.Count > 0)
            WriteDifferences(outcome.Differences, terminal);
        else if (!outcome.IsRefused)
            WriteLevels(outcome, terminal);

        if (outcome.Call is { } call)
            (rows is null ? terminal.Out : terminal.Error).WriteLine($"call {call.Number} is written; the ledger's head is {call.Hash}");
        else if (outcome.IsRefused || (isDryRun && outcome.Indices.Count > 0))
            terminal.Error.WriteLine($"{(outcome.IsRefused ? "refused" : "dry run")}: nothing was written");
    }

    public static void Write(Audit audit, Terminal terminal)
    {
        foreach (var problem in audit.Problems)
            terminal.Out.Write(DiagnosticText.Render(problem));
        if (audit.Problems.Count == 0)
        {
            terminal.Out.WriteLine("The chain is whole, and every number came out the same. "
                + $"calls: {audit.Last?.Number}, levels: {audit.Results}, head: {audit.Last?.Hash}");
        }
    }

    public static void Write(LedgerBackup backup, Terminal terminal) =>
        terminal.Out.WriteLine($"{backup.Path} is written and checked. calls: {backup.Last.Number}, head: {backup.Last.Hash}");

    private static void WriteLevels(LedgerOutcome outcome, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "From", "To").Right("Days", "Portfolios", "Level");
        var indices = outcome.Indices.FindAll(index => index.Results.Count > 0);
        foreach (var (publication, results) in indices)
        {
            table.Row(publication.Name, results[0].Day.ToString(), results[^1].Day.ToString(), $"{results.Count}",
                $"{results.Count(result => result.Portfolio is not null)}",
                NumberFormat.ToText(results[^1].Level, publication.PlacesOf(IndexPublication.Level)));
        }

        if (indices.Count > 0)
            table.WriteTo(terminal);
    }

    // Levels come first, so that none is cut off for the sake of another index's members.
    private static void WriteDifferences(List<Difference> differences, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "Date", "Figure").Right("Published", "Now");
        foreach (var difference in differences.OrderBy(difference => difference.Figure != IndexPublication.Level).Take(MostDifferences))
            table.Row(difference.Index, difference.Day.ToString(), difference.Figure, difference.Published, difference.Now);
        table.WriteTo(terminal);
        if (differences.Count > MostDifferences)
            terminal.Out.WriteLine($"and {differences.Count - MostDifferences} more differences");
    }
}
