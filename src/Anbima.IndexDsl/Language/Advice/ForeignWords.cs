using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Advice;

/// <summary>Words that authors bring from spreadsheets, Portuguese and other languages. They are never accepted, only explained.</summary>
internal static class ForeignWords
{
    public static string? Keyword(string typed) => Spelling.Fold(typed) switch
    {
        "e" => "and",
        "ou" => "or",
        "nao" => "not",
        "em" => "in",
        "se" => "if",
        "entao" => "then",
        "senao" => "else",
        "onde" => "where",
        "elif" or "elseif" or "elsif" => "else if",
        var word => ExpressionTokenizer.Keywords.Contains(word) ? word : null,
    };

    public static string? Unit(string typed) => Spelling.Fold(typed) switch
    {
        "d" or "dc" or "dia" or "dias" or "day" or "days" => "days",
        "du" or "bd" or "bds" or "bday" or "bdays" or "businessdays" or "workdays" => "bd",
        "mes" or "meses" or "month" or "months" => "months",
        "y" or "ano" or "anos" or "year" or "years" => "years",
        _ => null,
    };

    /// <summary>The built-in name or constant that does what the word does elsewhere.</summary>
    public static string? Value(string typed) => Spelling.Fold(typed) switch
    {
        "true" or "yes" or "sim" or "verdadeiro" => "true",
        "false" or "no" or "nao" or "falso" => "false",
        "none" or "null" or "nil" or "nan" or "nenhum" or "vazio" => "none",
        "today" or "hoje" or "data" or "now" => "date",
        _ => null,
    };

    public static string? Function(string typed) => Spelling.Fold(typed) switch
    {
        "soma" or "total" => "sum",
        "media" or "average" or "avg" => "mean",
        "arred" or "arredondar" => "round",
        "truncar" or "truncate" or "rounddown" => "trunc",
        "maximo" or "maximum" => "max",
        "minimo" or "minimum" => "min",
        "med" or "mediana" => "median",
        "percentil" or "quantile" => "percentile",
        "nunique" or "distinct" => "count_distinct",
        "raiz" => "sqrt",
        "desvpad" or "std" or "stddev" => "stdev",
        "ano" => "year",
        "mes" => "month",
        "dia" => "day",
        "date" or "data" => "date_of",
        _ => null,
    };

    /// <summary>What to write for a function that the language does in another way.</summary>
    public static string? Advice(string function) => Spelling.Fold(function) switch
    {
        "if" or "se" or "iif" => "write: if test then value else other_value",
        "and" or "e" => "write: one_test and another_test",
        "or" or "ou" => "write: one_test or another_test",
        "not" or "nao" => "write: not test",
        "iferror" or "seerro" or "coalesce" or "ifnull" => "write: value otherwise replacement",
        "isblank" or "isnull" => "write: not exists(value)",
        "power" or "pow" or "potencia" => "write: base ^ exponent",
        "log" => "ln(x) is the natural logarithm, and ln(x) / ln(10) the decimal one",
        "sumproduct" or "somarproduto" => "write: sum(a * b)",
        "sumif" or "sumifs" or "somase" or "somases" => "write: sum(value where test)",
        "let" => "write: let name = value in expression",
        "cumsum" or "runningsum" => "write: let mine = place in sum(value over instruments where place <= mine)",
        "irr" or "xirr" or "tir" or "xtir" or "goalseek" => "write: solve(y where value_at(y) = price)",
        "countif" or "countifs" => "write: count(test)",
        "vlookup" or "xlookup" or "procv" or "procx" => "write: table[key].column",
        "networkdays" or "diatrabalhototal" => "business_days(from, to) counts business days, without the last",
        "workday" or "diatrabalho" or "edate" or "datam" => "add a period to the date, as in 'date + 3 bd' or 'date + 6 months'",
        "today" or "hoje" or "now" => "the day being computed is: date",
        _ => null,
    };

    /// <summary>The keys that a word may stand for, the likeliest first.</summary>
    public static string[] Keys(string typed) => Spelling.Fold(typed) switch
    {
        "import" or "imports" or "include" or "uses" => ["use"],
        "index" or "indexes" or "indice" => ["indices"],
        "definitions" or "definicoes" or "let" or "variables" => ["define"],
        "inherits" or "template" or "basedon" => ["extends"],
        "filter" or "filtro" or "onde" => ["where"],
        "eligibility" or "elegibilidade" => ["eligible"],
        "rebalancing" or "rebalanceamento" => ["rebalance"],
        "description" or "descricao" or "comment" or "note" => ["about"],
        "name" or "nome" or "titulo" => ["title", "methodology"],
        "formula" or "expression" or "value" or "valor" => ["is", "level", "at"],
        "clause" or "reference" or "fonte" => ["source"],
        "before" or "default" or "inicialmente" => ["initially"],
        "by" or "group" => ["per"],
        "limit" or "max" or "min" => ["at"],
        "end" or "ends" or "ate" => ["until"],
        "version" => ["language"],
        _ => [],
    };
}
