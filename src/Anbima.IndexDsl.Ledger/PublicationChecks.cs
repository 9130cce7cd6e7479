using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Ledger;

/// <summary>What an operator must look at before it is published for good.</summary>
internal static class PublicationChecks
{
    /// <summary>Begins the text of a grave warning that was passed.</summary>
    public const string Forced = "passed by --force: ";

    /// <summary>The table in which a data folder keeps the levels that others have published.</summary>
    public const string PublishedTable = "published";

    private const int MostDaysShown = 10;

    /// <summary>One grave warning for each set of indices that lack the same days.</summary>
    public static IEnumerable<Diagnostic> NoQuotes(QuotedDays quotes, IEnumerable<(IndexPlan Index, Day From, Day To)> ranges) =>
        from range in ranges
        let days = range.Index.Calendar.Actual.Range(range.From, range.To).ToArray().Where(day => quotes.Lacks(range.Index, day)).ToList()
        where days.Count > 0
        let tables = string.Join(" or ", quotes.TablesOf(range.Index).Select(table => table.Name))
        group range.Index.Name by $"{List(days)} in {tables}" into alike
        select new Diagnostic(Severity.Warning, LedgerCode.NoQuotes,
            $"there are no quotes at all on {alike.Key}, for {string.Join(", ", alike)}",
            "add the data, or name the other indices with --index")
        { IsGrave = true };

    /// <summary>One grave warning for each set of indices whose rebalancing lacks the same data.</summary>
    public static IEnumerable<Diagnostic> Lacking(IEnumerable<(string Index, Obstacle Lack)> lacks) =>
        from entry in lacks.Distinct()
        group entry.Index by entry.Lack into alike
        select new Diagnostic(Severity.Warning, LedgerCode.RebalancingLacksData, $"{alike.Key.Cause}, for {string.Join(", ", alike)}",
            alike.Key.Help)
        { IsGrave = true };

    /// <summary>A grave warning for the new indices that would start at the nominal level, though the data has their real one.</summary>
    public static IEnumerable<Diagnostic> NominalStarts(IEnumerable<LedgerIndex> starts, MarketData market, Day day)
    {
        var nominal = starts.Where(member => member is { IsNominal: true, First: not null }).ToList();
        foreach (var source in nominal.Count > 0 ? market.SourcesOf(PublishedTable) : [])
        {
            var levels = LevelsIn(source, market.Options, day);
            if (nominal.FindAll(member => levels[member.Name].Count > 0) is not [var first, ..] known)
                continue;
            var (date, level) = levels[first.Name][^1];
            yield return new Diagnostic(Severity.Warning, LedgerCode.NominalStart,
                $"{string.Join(", ", known.Select(member => member.Name))} "
                + $"would start at {NumberFormat.ToText(first.Given[^1].Level, null)}, "
                + $"though the data has published levels: {first.Name} stood at {NumberFormat.ToText(level, null)} on {date}",
                $"give --start {source.Path}, and no --from or one that has a level there")
            { IsGrave = true };
        }
    }

    /// <summary>
    /// What a grave warning becomes: an error, or a warning if the call is forced. One about a file of the data has no day, and would
    /// stop every call, so forcing it once is enough.
    /// </summary>
    public static Diagnostic Decide(Diagnostic grave, LedgerReader ledger, bool isForced)
    {
        var forced = Reworded(Severity.Warning, Forced + grave.Message, null);
        if (grave.Code.StartsWith('D') && ledger.NotesWith(grave.Code).Contains(CallNotes.Of(forced)))
            return Reworded(Severity.Warning, grave.Message, Help("an earlier call was forced past this, so it does not stop this one"));
        return isForced ? forced : Reworded(Severity.Error, grave.Message, Help("to publish all the same, give --force"));

        string Help(string more) => grave.Help is null ? more : $"{grave.Help}; {more}";

        Diagnostic Reworded(Severity severity, string message, string? help) => grave.Span is { } span
            ? new Diagnostic(severity, grave.Code, message, help, span)
            : new Diagnostic(severity, grave.Code, message, help, grave.File, grave.Line, grave.Column);
    }

    // No rule reads the table, so a file of that name may be anything.
    private static StartLevels LevelsIn(TableSource source, ReadOptions options, Day day)
    {
        try
        {
            return StartLevels.Read(source, options, day);
        }
        catch (IndexDslException)
        {
            return StartLevels.Of([]);
        }
    }

    private static string List(List<Day> days) =>
        string.Join(", ", days.Take(MostDaysShown).Select(day => day.ToString()))
            + (days.Count > MostDaysShown ? $" and {days.Count - MostDaysShown} more days" : "");
}
