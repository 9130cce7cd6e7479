using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Feeds.Import.Storage;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Feeds.Import;

/// <summary>Whether an index can be computed on the last day of its data and, if not, the first thing that it lacks.</summary>
internal sealed record IndexReadiness(string Index, Day? Day, string? Lack)
{
    private const string NoRatings =
        "the data has no ratings; in their place, import ANBIMA's IDA portfolio, or pass --assume-investment-grade for an estimate";

    /// <summary>Tries the indices chosen or, with none, the live ones that read a table of the files imported.</summary>
    public static List<IndexReadiness> Of(Compilation rules, MarketData market, IReadOnlyList<IndexPlan> chosen, Imported imported)
    {
        var (data, tables) = (new Dataset(market), imported.Tables);
        var needs = new DataNeeds(data.Has);
        var indices = chosen.Count > 0 ? chosen
            : rules.Plan.Indices.Where(index =>
                index.LastDay is null && needs.Tables(index).Any(table => table.IsDaily && tables.Contains(table.Name)));
        return [.. indices.Select(index => Try(rules, data, needs, index))];
    }

    private static IndexReadiness Try(Compilation rules, Dataset data, DataNeeds needs, IndexPlan index)
    {
        if (needs.Missing(index) is [_, ..] missing)
            return new IndexReadiness(index.Name, null, $"the data has no {string.Join(", ", missing)}");
        try
        {
            var dates = needs.Tables(index).Where(table => table.IsDaily).SelectMany(table => data[table].Columns[table.DateColumn]);
            var day = dates.Max(date => (Day?)date) is { } last
                ? index.Calendar.Actual.Preceding(Core.Calendars.Day.Min(last, index.LastDay ?? last))
                : (Day?)null;
            var date = day is null ? (NodaTime.LocalDate?)null : day.Value.ToDate();
            IndexEngine.Run(rules.Plan, data, new RunRequest { Indices = [index.Name], From = date, To = date });
            return new IndexReadiness(index.Name, day, null);
        }
        catch (IndexDslException e) when (e.Diagnostics is [var first, ..])
        {
            var place = first is { File: { } file, Span: null } ? $"{file}:{first.Line}: " : "";

            // Without the index and day that such a message starts with, indices that lack the same thing share a line.
            var cause = first.Code is Code.NoValue or Code.NoMembers ? first.Message.Split(": ", 2)[^1] : first.Message;
            var lacksRatings = first.Code == Code.NoMembers && LacksRatings(index, data);
            return new IndexReadiness(index.Name, null, lacksRatings ? NoRatings : place + cause);
        }
    }

    private static bool LacksRatings(IndexPlan index, Dataset data) => index.Sources.Any(source => LacksRatings(source, data))
        || DataNeeds.ReadBy(index.Filters).Any(table => table.Name == FeedTable.Ratings.Name && !data.Has(table));
}
