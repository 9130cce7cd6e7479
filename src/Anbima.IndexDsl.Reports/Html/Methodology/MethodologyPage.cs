using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>A methodology, written out from the plan that made the numbers.</summary>
internal sealed class MethodologyPage(Compilation compilation, IReadOnlyList<IndexPlan> indices, string anchor, PageLanguage words)
{
    private readonly RuleCatalog catalog = new(compilation.Model, indices, anchor);

    public Page ToPage(RunResult run, IReadOnlyDictionary<IndexPlan, string> factsheets)
    {
        var files = compilation.Documents.Where(file => indices.Any(index => index.Span.Source == file.Source)).ToList();
        var chapters = catalog.Rules.OrderBy(entry => RuleNames.Order(entry.Key)).GroupBy(entry => RuleNames.Chapter(entry.Key, words))
            .OrderBy(chapter => chapter.Key.Order);
        return new Page(
            anchor, words.Of("Methodology", "Metodologia"),
            words.Text(indices[0].Methodology) ?? Path.GetFileName(indices[0].Span.Source.Path),
        [
            [new IndexTree(words.Of("Indices", "Índices"), indices, factsheets), Timeline.Of(indices, catalog, words)],
            .. chapters.Select(Block[] (chapter) =>
                [new RuleList(chapter.Key.Title, [.. chapter.GroupBy(entry => AlertOf(entry)?.Name ?? entry.Anchor).Select(Item)])]),
            .. Calendars(run),
            [catalog.Definitions.Count == 0
                ? null
                : new RuleList(words.Of("Definitions", "Definições"), [.. catalog.Definitions.Select(Definition)])],
        ])
        {
            Subtitle = string.Join("; ", files.Select(file => words.Clause(file.Root.Text("source"))).OfType<string>())
                is { Length: > 0 } source ? source : null,
            Lead =
            [
                .. files.Select(file => words.Text(file.Root.Text("about"))),
                words.Of(
                    "These are the rules that computed this report, in their author's words. "
                    + "A part starts from the members and market quantities of the index above it. Of several cases the first "
                    + "that fits counts, a subscript is the date at which a value is taken, and bd is business days.",
                    "Estas são as regras que calcularam este relatório. "
                    + "Ao lado de cada definição traduzida está o nome que ela tem no arquivo. "
                    + "Um subíndice parte dos ativos e das quantidades do índice acima dele. Entre vários casos vale o primeiro "
                    + "que se aplica, o subscrito é a data em que o valor é tomado, e du são dias úteis."),
            ],
        };
    }

    private IEnumerable<Block[]> Calendars(RunResult run)
    {
        // An index that has switched or ended no longer keeps its own schedule.
        var over = run.Indices.Where(index => (index.SwitchedOn ?? index.EndedOn) is not null).Select(index => index.Plan);
        var today = run.Indices.Max(index => index.Days[^1]);
        var holidays = indices.Select(index => index.Calendar).Distinct()
            .Select(calendar => HolidayTable.Of(calendar, today.ToDate().Year, words));
        return Page.InRows([.. new WindowCalendar(run.Rules, today, words).Of(indices.Except(over)), .. holidays.OfType<Block>()], 2);
    }

    /// <summary>A rule, or all the parts of one alert.</summary>
    private RuleItem Item(IEnumerable<RuleEntry> entries)
    {
        var entry = entries.First();
        if (AlertOf(entry) is { } alert)
        {
            var locals = alert.Shown.Select(value => value.Rule.Name).ToList();
            var texts = entries.SelectMany(part => part.Wordings.Select(wording => Text(wording, Caption(part, wording), locals)));
            return new RuleItem(entry.Anchor, words.Name(alert.Name), RuleNames.KindOf(alert, words), [.. texts]);

            string Caption(RuleEntry part, RuleWording wording) => RuleNames.PartOfAlert(part.Key[$"alerts/{alert.Name}/".Length..], words)
                + (wording.Rule.Name == alert.Name && Scope(wording) is { } scope ? $" ({scope})" : "");
        }

        var (name, kind) = RuleNames.Of(entry.Key, words);
        if (entry.Wordings[0].Indices[0].CapSteps is { Count: > 1 } steps && entry.Key.StartsWith("caps/", StringComparison.Ordinal))
            kind = $"{words.Of("step", "etapa")} {1 + steps.TakeWhile(step => !Array.Exists(step, IsIt)).Count()}: {kind}";
        return new RuleItem(entry.Anchor, name, kind, [.. entry.Wordings.Select(wording => Text(wording, Scope(wording), []))]);

        bool IsIt(Cap cap) => entry.Key[..entry.Key.LastIndexOf('/')] == $"caps/{cap.Name}";
    }

    private static Alert? AlertOf(RuleEntry entry) =>
        entry.Wordings[0].Indices[0].Alerts.Where(alert => entry.Key.StartsWith($"alerts/{alert.Name}/", StringComparison.Ordinal))
            .MaxBy(alert => alert.Name.Length);

    private RuleItem Definition(RuleEntry entry)
    {
        var heads = entry.Wordings.Select(wording => catalog.ParametersOf(wording.Rule)).ToList();
        var name = words.Name(entry.Key);
        string Head(IReadOnlyList<string> parameters) =>
            parameters.Count == 0 ? name : $"{name}({string.Join(words.Of(", ", "; "), parameters.Select(words.Name))})";
        return new RuleItem(entry.Anchor, string.Join(", ", heads.Select(Head).Distinct()), name == entry.Key ? null : entry.Key,
            [.. entry.Wordings.Zip(
                heads, (wording, parameters) => Text(wording, entry.Wordings.Count == 1 ? null : Scope(wording), parameters))]);
    }

    private RuleText Text(RuleWording wording, string? scope, IReadOnlyList<string> parameters) =>
        new(scope, wording.Rule, wording.Rule.Source, wording.Places)
        {
            AnchorOf = name => parameters.Contains(name) ? null : AnchorOf(name),
        };

    private string? AnchorOf(string name) => catalog.Definitions.FirstOrDefault(entry => entry.Key == name)?.Anchor;

    private string? Scope(RuleWording wording) => indices.Except(wording.Indices).ToList() switch
    {
        [] when wording.Indices.Count == indices.Count => null,
        [_, ..] others when 2 * others.Count < wording.Indices.Count => words.Of("All but ", "Todos, exceto ") + string.Join(", ", others),
        _ => string.Join(", ", wording.Indices),
    };
}
