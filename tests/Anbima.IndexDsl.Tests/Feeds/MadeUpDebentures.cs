using System.Globalization;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>
/// The public files of twelve DI series, SA11 to SL11, of as many issuers and at 100% of par. Par starts at 1000 and grows by 0.05% a day,
/// but that of SA11 by 0.08%. On the fourth day SA11 pays 80.
/// </summary>
internal static class MadeUpDebentures
{
    public static readonly string[] Days = ["2024-04-01", "2024-04-02", "2024-04-03", "2024-04-04", "2024-04-05"];

    public static readonly string[] Ids = [.. "ABCDEFGHIJKL".Select(letter => $"S{letter}11")];

    /// <summary>IDA's return on the day of the payment: each series has the same quantity.</summary>
    public static double PaymentDayReturn => (0.0008 * Par(0, 2) + 11 * 0.0005 * Par(1, 2)) / (Par(0, 2) + 11 * Par(1, 2));

    public static string NameOf(int day) => $"db{Days[day][2..].Replace("-", "", StringComparison.Ordinal)}.txt";

    public static double Par(int series, int day) => series > 0 ? 1000 * Math.Pow(1.0005, day)
        : 1000 * Math.Pow(1.0008, day) - (day < 3 ? 0 : 80 * Math.Pow(1.0008, day - 3));

    public static string Prices(int day) => "Código@Nome@Repac./Venc.@Índice/Correção@Taxa Indicativa@PU@% PU Par@Duration\n" +
        string.Concat(Ids.Select((id, i) => $"{id}@{id[..2]} SA@02/10/2030@DI + 1%@1@{Brazilian(Par(i, day))}@100@700\n"));

    public static string Registry(string day = "26/03/2024") => $"Gerado em {day} 18:00:00\n" +
        "Codigo do Ativo\tEmpresa\tSituacao\tData de Vencimento\tQuantidade Emitida\tQuantidade em Mercado\tValor Nominal na Emissao\t" +
        "indice\tCNPJ\tDeb. Incent.\n" + string.Concat(Ids.Select((id, i) => Series(id, $"{10 + i}000000000100")));

    public static string Series(string id, string taxId) =>
        $"{id}\t{id[..2]} SA\tRegistrado\t02/10/2030\t200000\t200000\t1000\tDI\t{taxId}\tN\n";

    public static string Portfolio(IEnumerable<string> ids) =>
        "Data;Número Índice;Variação Diária (%)\n02/04/2024;3000;0,05\n" +
        "Data;Código;Nome do Emissor;Data de Vencimento;Indexador;Peso (%)\n" +
        string.Concat(ids.Select(id => $"02/04/2024;{id};{id[..2]} SA;02/10/2030;DI;10\n"));

    public static string FeedPortfolio() =>
        """[{"indice":"IDA-GERAL","data_referencia":"2024-04-02","numero_indice":3000,"componentes":[""" + string.Join(',',
            Ids.Select((id, i) => string.Create(CultureInfo.InvariantCulture, $$"""
                {"codigo":"{{id}}","emissor":"{{id[..2]}} SA","data_vencimento":"2030-10-02","grupo":"DI SPREAD",
                 "pu":{{Par(i, 1):F6}},"valor_mercado":{{200 * Par(i, 1):F4}}}
                """))) + "]}]";

    public static string Brazilian(double number) => number.ToString("F6", CultureInfo.InvariantCulture).Replace('.', ',');
}
