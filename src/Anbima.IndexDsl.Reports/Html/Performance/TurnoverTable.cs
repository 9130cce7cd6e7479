using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Reports.Html.Layout;
using Anbima.IndexDsl.Tools.Explain;

namespace Anbima.IndexDsl.Reports.Html.Performance;

/// <summary>Who entered an index and who left it, latest first, and by which rule.</summary>
internal sealed class TurnoverTable(IndexResult index, RuleEvaluation rules, MembershipReasons membership, PageLanguage words)
{
    public Grid? ToGrid()
    {
        var hasNames = index.Plan.Label is not null;
        var rows = index.Snapshots.Skip(1).Reverse().SelectMany(snapshot => Rows(snapshot.Day, hasNames)).ToList();
        return rows.Count == 0 ? null : new Grid(words.Of("Entries and exits", "Entradas e saídas"),
        [
            new(words.Of("Date", "Data")), new(words.Of("Move", "Movimento")), new(words.Of("Instrument", "Ativo")),
            .. hasNames ? new GridColumn[] { new(words.Of("Name", "Nome")) } : [],
            new(words.Of("Reason", "Motivo")), new(words.Of("Clause", "Cláusula")),
        ], rows);
    }

    private IEnumerable<GridCell[]> Rows(Day day, bool hasNames)
    {
        var (now, before) = (NamesOn(day), NamesOn(index.Plan.Calendar.Actual.Add(day, -1)));
        return membership.Moves(index.Plan, day).Select(GridCell[] (move) =>
        [
            GridCell.Date(words, day),
            move.Enters ? new(words.Of("Entry", "Entrada")) { Look = "gain" } : new(words.Of("Exit", "Saída")) { Look = "loss" },
            new(move.Id),
            .. hasNames ? new GridCell[] { new((move.Enters ? now : before).GetValueOrDefault(move.Id)) } : [],
            new(words.Of(move.Says, InPortuguese(move)) + Whose(move.Reason)) { Look = "prose" },
            new(words.Clause(move.Reason?.Rule.Clause)),
        ]);
    }

    private Dictionary<string, string> NamesOn(Day day) =>
        index.Closing(day) is null ? [] : new PortfolioTables(index, rules, day, words).Names();

    private string Whose(ExclusionReason? reason) => reason is null || reason.Index == index.Name ? "" : $" ({reason.Index})";

    private string InPortuguese(MembershipChange move)
    {
        if (move.Reason is not { Rule.Name: var name } reason)
            return move.Enters ? "atende a todas as regras" : "deixou de ser selecionado";
        var rule = reason.Key == "where" ? words.Expression(name.Split("where ", 2)[^1]) : words.Name(name);
        var amount = reason.Key switch { "quantity" => "quantidade", "share" => "parcela", _ => "quantidade teórica" };
        var limit = reason.Key == "cap" ? "limite de peso" : "piso";
        return reason.Key switch
        {
            "where" or "eligible" => move.Enters ? $"passa a atender a '{rule}'"
                : reason.IsUndecided ? $"não tem valor para '{rule}'"
                : $"não atende a '{rule}'",
            "combines" => move.Enters ? "passa a pertencer a um dos componentes" : "não pertence a nenhum dos componentes",
            "quantity" or "share" or "holding" => move.Enters ? $"passa a ter {amount} acima de 0" : $"tem {amount} igual a 0",
            "cap" or "floor" => move.Enters ? $"deixa de ser cortado pelo {limit}" : $"é cortado pelo {limit}",
            _ => $"{(move.Enters ? "volta após ter sido" : "foi")} retirado por '{rule}' em {words.Date(reason.Day)}",
        };
    }
}
