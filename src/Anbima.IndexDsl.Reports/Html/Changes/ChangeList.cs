using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Reports.Html.Methodology;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Reports.Html.Changes;

/// <summary>Each change: the rule before and after, from when it applies, what it reaches, and whether it was announced in time.</summary>
internal sealed class ChangeList(RuleDiff diff, Day? announced, PageLanguage words)
{
    private readonly ChangeWording wording = new(words);

    public RuleList? Changes() => diff.Changes.Count == 0 ? null : new(words.Of("What changes", "O que muda"),
    [
        .. diff.Changes.Select((change, i) => new RuleItem(null, Title(i), Kind(change.Kind), Texts(change.Before, change.After))
        {
            Facts = [.. Facts(change)],
        }),
    ]);

    public RuleList? Rewordings() => diff.Rewordings.Count == 0 ? null : new(
        words.Of("Titles and citations, which change no result", "Títulos e citações, que não mudam nenhum resultado"),
        [.. diff.Rewordings.Select(edit => new RuleItem(null, wording.Name(edit.Subject), null, Texts(edit.Before, edit.After)))]);

    public string Title(int place) => $"{place + 1}. {wording.Name(diff.Changes[place].Subject)}";

    private List<RuleText> Texts(RuleFileEntry? before, RuleFileEntry? after) =>
        [.. Text(words.Of("Old", "Antes"), before, diff.Old), .. Text(words.Of("New", "Depois"), after, diff.New)];

    private IEnumerable<RuleText> Text(string side, RuleFileEntry? fileEntry, ComparedVersion version)
    {
        if (fileEntry is null)
            return [];
        var definitions = version.Symbols.Concat(version.Symbols.SelectMany(symbol => symbol.Members)).Select(symbol => symbol.Rule);
        var rule = version.Plan.Order.SelectMany(index => index.Rules.Values).Concat(definitions.OfType<Rule>())
            .FirstOrDefault(candidate => candidate.Span == fileEntry.Span);
        return [new(side, rule, fileEntry.Clause, [fileEntry.Span]) { Verbatim = rule is null ? wording.Lines(fileEntry) : null }];
    }

    private IEnumerable<Fact> Facts(Change change)
    {
        if (change.Remark is { } remark)
            yield return new(words.Of("Note", "Observação"), wording.Remark(remark));
        yield return new(words.Of("Applies", "Vale"), change.From is { } day ? From(day)
            : change.Effect >= ChangeEffect.Statistics
            ? words.Of("to all of history: it has no date", "para todo o histórico: não tem data")
            : words.Of("at once: it has no date", "de imediato: não tem data"));
        foreach (var alike in change.Reaches.GroupBy(reach => reach.Effect).OrderByDescending(alike => alike.Key))
        {
            var names = alike.Select(reach => reach.From is { } own && own != change.From ? $"{reach.Index} ({From(own)})" : reach.Index);
            yield return new(Reaches(alike.Key), string.Join(", ", names));
        }

        if (announced is { } on)
            yield return Notice(NoticeCheck.Of(diff, change, on));
    }

    private string From(Day day) => words.Of("from ", "a partir de ") + words.Date(day);

    private Fact Notice(NoticeCheck notice)
    {
        var (days, end) = (notice.NoticeDays, words.Date(notice.Earliest));
        var period = words.Of($"the {days} days of notice are over on {end}", $"os {days} dias de aviso terminam em {end}");
        return new Fact(words.Of("Notice", "Aviso prévio"), notice.Verdict switch
        {
            NoticeVerdict.Exempt => words.Of("Not needed: it changes no published number", "Dispensado: não muda nenhum número publicado"),
            NoticeVerdict.NoNoticeStated => words.Of("The rules state no notice period", "As regras não fixam prazo de aviso"),
            NoticeVerdict.InTime => words.Of($"In time: {period}", $"No prazo: {period}"),
            NoticeVerdict.ShortNotice => words.Of($"Too short: {period}", $"Insuficiente: {period}"),
            _ => words.Of(
                $"It rewrites the past: the earliest date allowed is {end}", $"Reescreve o passado: a primeira data admitida é {end}"),
        })
        {
            IsAlarming = notice.IsBreach,
        };
    }

    private string Reaches(ChangeEffect effect) => effect switch
    {
        ChangeEffect.Calculation => words.Of("Calculation of", "Cálculo de"),
        ChangeEffect.Statistics => words.Of("Statistics of", "Estatísticas de"),
        ChangeEffect.Input => words.Of("Data read by", "Dados lidos por"),
        _ => words.Of("Publication of", "Divulgação de"),
    };

    private string Kind(ChangeKind kind) => kind switch
    {
        ChangeKind.Added => words.Of("added", "inclusão"),
        ChangeKind.Removed => words.Of("removed", "exclusão"),
        ChangeKind.Reordered => words.Of("reordered", "nova ordem"),
        ChangeKind.IndexAdded => words.Of("index added", "novo índice"),
        ChangeKind.IndexRemoved => words.Of("index removed", "índice excluído"),
        ChangeKind.IndexEnded => words.Of("index ended", "índice encerrado"),
        _ => words.Of("changed", "alteração"),
    };
}
