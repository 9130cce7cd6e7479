using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Feeds.Formats.Raw;

/// <summary>What the files call each column. Case, accents, punctuation and brackets that are not listed do not matter.</summary>
internal static partial class Headings
{
    private const int Longest = 100;

    private static readonly (Heading Heading, string[] Names)[] Spellings =
    [
        (Heading.Date, ["Data de Referência", "Data Referência", "DT_REF", "Data"]),
        (Heading.Index, ["Índice", "T_Familia", "Índices"]),
        (Heading.Level, ["Número Índice", "Nº Índice", "T_Num_Indice"]),
        (Heading.ReturnDay, ["Variação Diária", "T_Var_Diaria", "Retorno (% Dia)"]),
        (Heading.ReturnMonth, ["Variação Mensal", "Variação no Mês", "T_Var_Mensal", "Retorno (% Mês)"]),
        (Heading.ReturnYear, ["Variação Anual", "Variação no Ano", "T_Var_Anual", "Retorno (% Ano)"]),
        (Heading.Return12Months, ["Variação Últimos 12 Meses", "Variação 12 Meses", "T_Var_Ult12M", "Retorno (% 12 Meses)"]),
        (Heading.Return24Months, ["Variação Últimos 24 Meses", "Variação 24 Meses", "T_Var_Ult24M"]),
        (Heading.Duration, ["Duration", "T_Duration"]),
        (Heading.MarketValue, ["Carteira a Mercado", "Valor de Mercado", "T_Pi_Qi", "C_Pi_Qi", "valor_mercado"]),
        (Heading.Pmr, ["PMR", "T_PMR"]),
        (Heading.Convexity, ["Convexidade", "T_Convexidade"]),
        (Heading.Yield, ["Yield", "T_Yield"]),
        (Heading.RedemptionYield, ["Redemption Yield", "T_Rdpt_Yield"]),
        (Heading.Volatility, ["Volatilidade"]),
        (Heading.Type, ["Título", "Títulos", "C_Titulo", "tipo_titulo"]),
        (Heading.Maturity, ["Data de Vencimento", "Data Vencimento", "Repac./Venc.", "C_Data_Vencimento", "Vencimento"]),
        (Heading.Rate, ["Taxa Indicativa", "Tx. Indicativas", "C_Taxa"]),
        (Heading.Price, ["PU", "C_PU", "PU Indicativo"]),
        (Heading.Cash, ["PU de Juros", "C_PU_Juros", "pu_juros"]),
        (Heading.Thousands, ["Quantidade", "C_Quantidade", "quantidade_componentes"]),
        (Heading.Weight, ["Peso", "C_Peso"]),
        (Heading.Outstanding, ["Quantidade em Mercado"]),
        (Heading.Status, ["Status do Título"]),
        (Heading.Code, ["Código", "Código do Ativo", "codigo_ativo"]),
        (Heading.Name, ["Nome", "Empresa", "Emissor", "Nome do Emissor"]),
        (Heading.Indexer, ["Índice/Correção", "Indexador", "Remuneração", "percentual_taxa"]),
        (Heading.TaxId, ["CNPJ"]),
        (Heading.NewMaturity, ["Data de Saída / Novo Vencimento"]),
        (Heading.Issued, ["Quantidade Emitida"]),
        (Heading.FaceValue, ["Valor Nominal na Emissão"]),
        (Heading.Infrastructure, ["Deb. Incent."]),
        (Heading.LastUpdate, ["Data Ult. VNA"]),
        (Heading.Situation, ["Situação"]),
        (Heading.PercentOfPar, ["% PU Par", "% PU Par / % VNE", "percent_pu_par"]),
        (Heading.Group, ["Grupo", "grupo_indexador", "Tipo Remuneração"]),
        (Heading.Family, ["Família"]),
        (Heading.Vna, ["VNA"]),
        (Heading.RateBought, ["Taxa de Juros [Compra]", "tx_compra"]),
        (Heading.RateSold, ["Taxa de Juros [Venda]", "tx_venda"]),
        (Heading.AuctionKind, ["tipo_leilao"]),
        (Heading.AuctionDate, ["data_leilao"]),
        (Heading.Settlement, ["liquidacao"]),
        (Heading.Accepted, ["quantidade_aceita"]),
        (Heading.Value, ["valor"]),
        (Heading.ReplyStatus, ["status"]),
        (Heading.Records, ["registros"]),
        (Heading.Beta1, ["Beta 1", "b1"]),
        (Heading.Beta2, ["Beta 2", "b2"]),
        (Heading.Beta3, ["Beta 3", "b3"]),
        (Heading.Beta4, ["Beta 4", "b4"]),
        (Heading.Lambda1, ["Lambda 1", "l1"]),
        (Heading.Lambda2, ["Lambda 2", "l2"]),
    ];

    private static readonly Dictionary<string, Heading> ByName =
        Spellings.SelectMany(entry => entry.Names.Select(name => (Key(name), entry.Heading))).ToDictionary();

    public static Heading Of(string cell) => cell.Length is 0 or >= Longest ? Heading.Unknown
        : ByName.TryGetValue(Key(cell), out var whole) ? whole
        : ByName.GetValueOrDefault(Key(Brackets().Replace(cell, "")));

    private static string Key(string name) => Ornament().Replace(Spelling.Fold(name), "");

    [GeneratedRegex(@"\([^)]*\)")]
    private static partial Regex Brackets();

    [GeneratedRegex("<br>|[^a-z0-9]")]
    private static partial Regex Ornament();
}
