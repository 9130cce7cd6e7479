using Anbima.IndexDsl.Planning;
using Anbima.IndexDsl.Publishing.Reports.Layout;

namespace Anbima.IndexDsl.Publishing.Reports.Methodology;

/// <summary>A methodology, written out from the plan that made the numbers.</summary>
internal sealed class MethodologyPage(Compilation compilation, IReadOnlyList<IndexPlan> indices, string anchor, Words words)
{
    private readonly RuleBook book = new(compilation.Model, indices, anchor);

    public Page ToPage(RunResult run, IReadOnlyDictionary<IndexPlan, string> factsheets)
    {
        var files = compilation.Documents.Where(file => indices.Any(index => index.Span.Source == file.Source)).ToList();
        var ownSchedule = indices.Except(run.Indices.Where(index => (index.Record.Run.SwitchedOn ?? index.Record.Run.EndedOn) is not null).Select(index => index.Plan));
        var chapters = book.Rules.OrderBy(entry => RuleNames.Order(entry.Key)).GroupBy(entry => RuleNames.Chapter(entry.Key, words)).OrderBy(chapter => chapter.Key.Order);
        return new Page(anchor, words.Of("Methodology", "Metodologia"), indices[0].Methodology ?? Path.GetFileName(indices[0].Span.Source.Path),
        [
            [new IndexTree(words.Of("Indices", "Índices"), indices, factsheets), Timeline.Of(indices, book, words)],
            .. chapters.Select(Block[] (chapter) => [new RuleList(chapter.Key.Title, [.. chapter.Select(Rule)])]),
            .. Page.InRows(new Windows(run.Evaluator, run.Indices.Max(index => index.Record.Days[^1]), words).Of(ownSchedule), 2),
            [book.Definitions.Count == 0 ? null : new RuleList(words.Of("Definitions", "Definições"), [.. book.Definitions.Select(Definition)])],
        ])
        {
            Subtitle = string.Join("; ", files.Select(file => file.Root.Text("source")).OfType<string>()) is { Length: > 0 } source ? source : null,
            Lead =
            [
                .. files.Select(file => file.Root.Text("about")),
                words.Of(
                    "These are the rules that computed this report, in their author's words. A part starts from the members and market quantities "
                    + "of the index above it. Of several cases the first that fits counts, a subscript is the date at which a value is taken, "
                    + "and bd is business days.",
                    "Estas são as regras que calcularam este relatório, nas palavras de seu autor. Um subíndice parte dos ativos e das quantidades "
                    + "do índice acima dele. Entre vários casos vale o primeiro que se aplica, o subscrito é a data em que o valor é tomado, "
                    + "e du são dias úteis."),
            ],
        };
    }

    private RuleItem Rule(RuleEntry entry)
    {
        var (name, kind) = RuleNames.Of(entry.Key, words);
        return new RuleItem(entry.Anchor, name, kind, [.. entry.Wordings.Select(wording => new Passage(Scope(wording), wording.Rule, AnchorOf))]);
    }

    private RuleItem Definition(RuleEntry entry)
    {
        var parameters = book.ParametersOf(entry.Wordings[0].Rule);
        return new RuleItem(entry.Anchor, parameters.Count == 0 ? entry.Key : $"{entry.Key}({string.Join(words.Of(", ", "; "), parameters)})", null,
        [
            .. entry.Wordings.Select(wording => new Passage(entry.Wordings.Count == 1 ? null : Scope(wording), wording.Rule,
                name => parameters.Contains(name) ? null : AnchorOf(name))),
        ]);
    }

    private string? AnchorOf(string name) => book.Definitions.FirstOrDefault(entry => entry.Key == name)?.Anchor;

    private string? Scope(Wording wording) => indices.Except(wording.Indices).ToList() switch
    {
        [] => null,
        var others when 2 * others.Count < wording.Indices.Count => words.Of("All but ", "Todos, exceto ") + string.Join(", ", others),
        _ => string.Join(", ", wording.Indices),
    };
}
