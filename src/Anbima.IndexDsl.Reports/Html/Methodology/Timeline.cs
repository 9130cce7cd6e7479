using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>Every date on which a methodology changes: bases, ends, dated rules and holidays.</summary>
internal sealed record Timeline(string Title, IReadOnlyList<Timeline.Change> Changes) : Block("timeline", Title)
{
    public static Timeline? Of(IReadOnlyList<IndexPlan> indices, RuleCatalog catalog, PageLanguage words)
    {
        List<Change> changes =
        [
            .. BasesOrEnds(indices, "base/date", words.Of("Base of", "Base de")),
            .. catalog.Rules.SelectMany(entry => Versions(entry, RuleNames.Of(entry.Key, words).Name, words)),
            .. catalog.Definitions.SelectMany(entry => Versions(entry, words.Name(entry.Key), words)),
            .. indices.Select(index => index.Calendar).Distinct().SelectMany(calendar => calendar.Holidays)
                .SelectMany(day => Holidays(day, words)),
            .. BasesOrEnds(indices, "until", words.Of("Last day of", "Último dia de")),
        ];
        return changes.Count == 0 ? null : new Timeline(words.Of("Timeline", "Linha do tempo"), changes);
    }

    protected override TemplateFields Content(PageLanguage words) => new()
    {
        {
            "days", Changes.GroupBy(change => change.Day).OrderBy(day => day.Key).Select(day => new TemplateFields
            {
                { "date", words.Date(day.Key) },
                { "events", day.Select(change => change.Describe(words)) },
            })
        },
    };

    private static IEnumerable<Change> BasesOrEnds(IReadOnlyList<IndexPlan> indices, string key, string what) => indices
        .Where(index => index.Rules.GetValueOrDefault(key)?.Node.Value is not (null or double.NaN))
        .GroupBy(index => (Day: (Day)index.Rules[key].Node.Value!, index.Rules[key].Source))
        .Select(alike => new Change(alike.Key.Day, $"{what} {string.Join(", ", alike)}", alike.Key.Source));

    private static IEnumerable<Change> Versions(RuleEntry entry, string name, PageLanguage words) =>
        from wording in entry.Wordings
        from version in wording.Rule.Versions
        where version.From is not null
        let verb = version == wording.Rule.Versions[0]
            ? words.Of("takes effect for", "entra em vigor para")
            : words.Of("changes for", "muda para")
        select new Change(version.From!.Value, $"“{name}” {verb} {string.Join(", ", wording.Indices)}", wording.Rule.Source, entry.Anchor);

    private static IEnumerable<Change> Holidays(Holiday holiday, PageLanguage words)
    {
        var name = words.Text(holiday.Name);
        if (holiday.KnownFrom > 0)
            yield return new(holiday.KnownFrom,
                words.Of($"Counts of business days know of {name}", $"A contagem de dias úteis passa a considerar {name}"));
        if (holiday.FromYear > Day.FirstYear && holiday.Date.In(holiday.FromYear) is { } first)
            yield return new(Day.Of(first), words.Of($"{name} is a holiday for the first time", $"{name} é feriado pela primeira vez"));
        if (holiday.UntilYear < Day.LastYear && holiday.Date.In(holiday.UntilYear) is { } last)
            yield return new(Day.Of(last), words.Of($"{name} is a holiday for the last time", $"{name} é feriado pela última vez"));
    }

    internal sealed record Change(Day Day, string Text, string? Source = null, string? Anchor = null)
    {
        public TemplateFields Describe(PageLanguage words) =>
            new() { { "text", Text }, { "clause", words.Clause(Source) }, { "link", Anchor } };
    }
}
