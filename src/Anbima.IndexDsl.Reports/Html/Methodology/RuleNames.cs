using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>The keys of a rule file in a reader's words. What an author named keeps the author's name, or its translation.</summary>
internal static class RuleNames
{
    /// <summary>The heading under which a key's rule is listed, and that heading's place.</summary>
    public static (int Order, string Title) Chapter(string key, PageLanguage words) => key.Split('/')[0] switch
    {
        "base" or "until" or "ends when" => (0, words.Of("Beginning and end", "Início e encerramento")),
        "rebalance" or "also rebalance when" or "switch" => (1, words.Of("Rebalancing", "Rebalanceamento")),
        "where" or "eligible" => (2, words.Of("Eligibility", "Elegibilidade")),
        "quantity" or "share" or "cap" or "caps" or "floor" or "holding" => (3, words.Of("Quantities", "Quantidades")),
        "before the level" or "level" or "after the level" => (4, words.Of("The level", "O número-índice")),
        "alerts" or "notes" => (6, words.Of("Alerts", "Alertas")),
        "publication" or "notice" => (7, words.Of("Publication", "Divulgação")),
        _ => (5, words.Of("Statistics and description", "Estatísticas e descrição")),
    };

    /// <summary>A rule's place in its chapter, which is its place in a day.</summary>
    public static int Order(string key) => key.Split('/')[0] switch
    {
        "also rebalance when" or "until" or "eligible" or "share" or "level" or "notice" or "member statistics" => 1,
        "switch" or "ends when" or "cap" or "caps" or "after the level" or "weight" => 2,
        "floor" or "label" or "composition" or "notes" => 3,
        "holding" => 4,
        _ => 0,
    };

    /// <summary>A rule's name, and what kind of rule it is where the name does not say.</summary>
    public static (string Name, string? Kind) Of(string key, PageLanguage words) => key.Split('/', 2) switch
    {
        ["eligible", var name] => (words.Name(name), null),
        ["statistics", var name] => (words.Name(name), null),
        ["member statistics", var name] => (words.Name(name), words.Of("of a member", "de um ativo")),
        ["composition", var name] => (words.Name(name), words.Of("composition", "composição")),
        ["notes", var name] => (words.Name(name), words.Of("note", "observação")),
        ["caps", var rest] =>
            (words.Name(rest[..rest.LastIndexOf('/')]), Keyword($"cap{rest[rest.LastIndexOf('/')..]}", words).ToLowerInvariant()),
        ["before the level", var rest] => Adjustment(rest, words.Of("before the level", "antes do número-índice"), words),
        ["after the level", var rest] => Adjustment(rest, words.Of("after the level", "após o número-índice"), words),
        _ => (Keyword(key, words), null),
    };

    /// <summary>An alert's severity, and what it is a test of.</summary>
    public static string KindOf(Alert alert, PageLanguage words) => $"{words.Severity(alert.Severity)}, " + alert.Subject switch
    {
        AlertSubject.Member => words.Of("for each member", "para cada ativo da carteira"),
        AlertSubject.Instrument => words.Of("for each instrument", "para cada ativo"),
        AlertSubject.Exclusion => words.Of("for each exclusion", "para cada exclusão"),
        AlertSubject.Row => words.Of("for each row of ", "para cada linha de ") + words.Name(alert.Table!.Name),
        _ => words.Of("for the index", "para o índice"),
    } + (alert.IsAtRebalancing ? words.Of(" at a rebalancing", " no rebalanceamento") : "");

    public static string PartOfAlert(string key, PageLanguage words) => key.Split('/', 2) switch
    {
        ["show", var name] => name.EndsWith(" in %", StringComparison.Ordinal) ? words.Key(name) : words.Name(name),
        ["grave when"] => words.Of("Grave when", "Grave quando"),
        ["grave over weight"] => words.Of("Grave over a weight of", "Grave acima do peso de"),
        ["at stake"] => words.Of("Weight at stake", "Peso em jogo"),
        _ => Keyword(key, words),
    };

    private static (string, string) Adjustment(string path, string moment, PageLanguage words) =>
        (words.Name(path[..path.LastIndexOf('/')]),
            $"{moment}: {Keyword(path[(path.LastIndexOf('/') + 1)..], words).ToLowerInvariant()}");

    private static string Keyword(string key, PageLanguage words) => key switch
    {
        "base/date" => words.Of("Base date", "Data-base"),
        "base/level" => words.Of("Base level", "Valor-base"),
        "until" => words.Of("Last day", "Último dia"),
        "ends when" => words.Of("Ends when", "Encerra-se quando"),
        "rebalance" => words.Of("Rebalances", "Rebalanceia"),
        "also rebalance when" => words.Of("Also rebalances when", "Também rebalanceia quando"),
        "switch/when" => words.Of("Follows another index once", "Segue outro índice quando"),
        "when" => words.Of("When", "Quando"),
        "where" => words.Of("Instruments", "Ativos"),
        "quantity" => words.Of("Market quantity", "Quantidade de mercado"),
        "share" => words.Of("Share taken", "Parcela considerada"),
        "cap/at" => words.Of("Cap on weight", "Limite de peso"),
        "cap/per" => words.Of("Cap applies per", "Limite aplicado por"),
        "cap/where" => words.Of("Cap applies to", "Limite aplicado a"),
        "cap/among" => words.Of("Cap applies among", "Limite aplicado entre"),
        "cap/price" => words.Of("Price for the cap", "Preço para o limite"),
        "floor/at" => words.Of("Floor", "Piso"),
        "floor/of" => words.Of("Floor is on the mean of", "Piso sobre a média de"),
        "floor/price" => words.Of("Price for the floor", "Preço para o piso"),
        "holding" => words.Of("Theoretical quantity", "Quantidade teórica"),
        "level" => words.Of("Level", "Número-índice"),
        "weight" => words.Of("Weight", "Peso"),
        "label" => words.Of("A member's name", "Nome de um ativo"),
        "publication/cut-off" => words.Of("Cut-off", "Data de corte"),
        "publication/preview" => words.Of("Preview", "Prévia"),
        "publication/results" => words.Of("Results", "Resultados"),
        "publication/largest move" => words.Of("Largest move unconfirmed", "Maior variação sem confirmação"),
        "publication/corrections" => words.Of("Corrections allowed", "Admite correções"),
        "notice" => words.Of("Notice of a change", "Aviso prévio de mudança"),
        _ => key,
    };
}
