using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>What the files call each column. Case, accents, punctuation and anything in brackets do not matter.</summary>
internal static partial class Headings
{
    private const int Longest = 100;

    private static readonly (Heading Heading, string[] Names)[] Spellings =
    [
        (Heading.Date, ["Data de Referência", "Data Referência", "DT_REF"]),
        (Heading.Index, ["Índice", "T_Familia"]),
        (Heading.Level, ["Número Índice", "Nº Índice", "T_Num_Indice"]),
        (Heading.ReturnDay, ["Variação Diária", "T_Var_Diaria"]),
        (Heading.ReturnMonth, ["Variação Mensal", "Variação no Mês", "T_Var_Mensal"]),
        (Heading.ReturnYear, ["Variação Anual", "Variação no Ano", "T_Var_Anual"]),
        (Heading.Return12Months, ["Variação Últimos 12 Meses", "Variação 12 Meses", "T_Var_Ult12M"]),
        (Heading.Return24Months, ["Variação Últimos 24 Meses", "Variação 24 Meses", "T_Var_Ult24M"]),
        (Heading.Duration, ["Duration", "T_Duration"]),
        (Heading.MarketValue, ["Carteira a Mercado", "Valor de Mercado", "T_Pi_Qi", "C_Pi_Qi"]),
        (Heading.Pmr, ["PMR", "T_PMR"]),
        (Heading.Convexity, ["Convexidade", "T_Convexidade"]),
        (Heading.Yield, ["Yield", "T_Yield"]),
        (Heading.RedemptionYield, ["Redemption Yield", "T_Rdpt_Yield"]),
        (Heading.Volatility, ["Volatilidade"]),
        (Heading.Type, ["Título", "Títulos", "C_Titulo"]),
        (Heading.Maturity, ["Data de Vencimento", "Data Vencimento", "Repac./Venc.", "C_Data_Vencimento"]),
        (Heading.Rate, ["Taxa Indicativa", "Tx. Indicativas", "C_Taxa"]),
        (Heading.Price, ["PU", "C_PU"]),
        (Heading.Cash, ["PU de Juros", "C_PU_Juros"]),
        (Heading.Thousands, ["Quantidade", "C_Quantidade"]),
        (Heading.Weight, ["Peso", "C_Peso"]),
        (Heading.Outstanding, ["Quantidade em Mercado"]),
        (Heading.Status, ["Status do Título"]),
        (Heading.Code, ["Código", "Código do Ativo"]),
        (Heading.Name, ["Nome", "Empresa"]),
        (Heading.Indexer, ["Índice/Correção"]),
        (Heading.TaxId, ["CNPJ"]),
        (Heading.NewMaturity, ["Data de Saída / Novo Vencimento"]),
        (Heading.Issued, ["Quantidade Emitida"]),
        (Heading.FaceValue, ["Valor Nominal na Emissão"]),
        (Heading.Infrastructure, ["Deb. Incent."]),
        (Heading.LastUpdate, ["Data Ult. VNA"]),
        (Heading.Beta1, ["Beta 1"]),
        (Heading.Beta2, ["Beta 2"]),
        (Heading.Beta3, ["Beta 3"]),
        (Heading.Beta4, ["Beta 4"]),
        (Heading.Lambda1, ["Lambda 1"]),
        (Heading.Lambda2, ["Lambda 2"]),
    ];

    private static readonly Dictionary<string, Heading> ByName =
        Spellings.SelectMany(entry => entry.Names.Select(name => (Key(name), entry.Heading))).ToDictionary();

    public static Heading Of(string cell) => cell.Length is > 0 and < Longest ? ByName.GetValueOrDefault(Key(cell)) : Heading.Unknown;

    private static string Key(string name) => Ornament().Replace(Spelling.Fold(name), "");

    [GeneratedRegex(@"\([^)]*\)|<br>|[^a-z0-9]")]
    private static partial Regex Ornament();
}
