using Anbima.IndexDsl.Feeds.Formats;
using static Anbima.IndexDsl.Feeds.Sources.Coverage;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>Every source: where it is, and what it gives.</summary>
internal static class SourceList
{
    private const string Date = "{dd/MM/uuuu}";
    private const string Iso = "{uuuu-MM-dd}";

    private static readonly string[] Ima = ["irfm", "irfm1", "irfm1+", "imab", "imab5", "imab5+", "imas", "imageral", "imageralexc"];
    private static readonly string[] Floored = ["imab5p2", "irfmp2", "irfmp3"];
    private static readonly string[] Ida = ["idageral", "idadi", "idaipca", "idaipcainfraestrutura", "idaipcaexinfraestrutura"];
    private static readonly string[] Idka =
    [
        "idkapre3m", "idkapre1a", "idkapre2a", "idkapre3a", "idkapre5a",
        "idkaipca2a", "idkaipca3a", "idkaipca5a", "idkaipca10a", "idkaipca15a", "idkaipca20a", "idkaipca30a",
    ];

    public static Source ImaPortfolios { get; } = new(Server.Portal, LatestDay, FileKind.ImaPortfolios, "ima_completo.txt",
        "informacoes/ima/arqs/ima_completo.txt")
    {
        Tables = ["bond_quantities", "offerings", "ima_standings"],
        Levels = Ima,
        EndsItsLines = true,
    };

    public static Source Registry { get; } = new(Server.Registry, Present, FileKind.Registry, "snd-debentures.txt",
        "exploreosnd/consultaadados/emissoesdedebentures/caracteristicas_e.asp?tip_deb=publicas&op_exc=Nada")
    {
        Tables = ["debentures", "debenture_changes", "debenture_quantities"],
    };

    public static Source DebenturePrices { get; } = Daily(FileKind.DebenturePrices, "db{yyMMdd}.txt",
        "merc-sec-debentures/arqs/db{yyMMdd}.txt", tables: ["debenture_quotes", "debentures", "debenture_events"], endsItsLines: true);

    public static Source IdaPortfolio { get; } = IdaPart("GERAL", Ida[0], "ida_members", "ratings");

    public static Source FeedImaPortfolios { get; } = Feed("ima-portfolios", "indices-mais/resultados-ima", ImaPortfolios, levels: []);

    public static Source FeedIdaPortfolios { get; } = Feed("ida-portfolios", "indices-mais/resultados-ida", IdaPortfolio,
        tables: ["ida_members", "ratings", "debenture_quantities"], levels: []);

    /// <summary>In the order in which they are asked: first what will be gone tomorrow, and last what only fills gaps.</summary>
    public static IReadOnlyList<Source> All { get; } = [.. List()];

    /// <summary>Whether anyone publishes the level of an index, given by its folded name.</summary>
    public static bool HasLevelsOf(string index) => All.Any(source => source.Levels.Contains(index));

    private static IEnumerable<Source> List()
    {
        var prices = Daily(FileKind.TreasuryPrices, "ms{yyMMdd}.txt", "merc-sec/arqs/ms{yyMMdd}.txt",
            tables: ["bond_quotes", "bonds", "vna"], endsItsLines: true);
        var vna = Daily(FileKind.Vna, $"VNA_{Iso}.txt", "vna/vna-down.asp",
            $"escolha=2&Idioma=PT&saida=txt&Data={{ddMMuuuu}}&Inicio={Date}&Dt_Ref_Ver={{uuuuMMdd}}", ["vna"]);
        var curves = Daily(FileKind.Curves, $"CurvaZero_{Iso}.csv", "est-termo/CZ-down.asp", $"Idioma=PT&Dt_Ref={Date}&saida=csv",
            ["curves"], endsItsLines: true);
        var ima = Daily(FileKind.IndexNumbers, $"ima_sh_{Iso}.txt", "ima/ima-sh-down.asp",
            $"Idioma=PT&saida=txt&Dt_Ref={Date}&Dt_Ref_Ver={{uuuuMMdd}}", levels: Ima);
        var idka = Daily(FileKind.IdkaResults, $"IDkA_{Iso}.csv",
            $"idka/IDkA-down.asp?Dt_Ref={Date}&DataIni={Date}&DataFim={Date}&indiceI=&indiceP=&saida=csv&Idioma=PT",
            tables: ["vertices"], levels: Idka);

        yield return ImaPortfolios;
        yield return new(Server.Portal, LatestDay, FileKind.Indicators, "indicadores.xls", "informacoes/indicadores/arqs/indicadores.xls")
        {
            Tables = ["ipca_month", "vna_anchors"],
        };
        yield return Registry;
        yield return prices;
        yield return Daily(FileKind.MarketQuantities, "ima-quantidade-mercado.html", "ima/ima-quantidade-mercado.asp",
            $"Tipo=&DataRef=&Pai=ima&Dt_Ref_Ver=20250117&Dt_Ref={Date}", ["bond_quantities", "offerings", "ima_standings"]);
        yield return vna;
        yield return curves;
        yield return DebenturePrices;
        yield return ima;
        yield return Daily(FileKind.IndexNumbers, $"ima_p2_{Iso}.csv", "ima-p2/ima-p2-geral-down.asp",
            $"Tipo=&DataRef=&Pai=ima&Dt_Ref_Ver=&Dt_Ref={Date}&saida=csv&escolha=2&Idioma=PT", levels: Floored);
        yield return idka;
        yield return IdaPortfolio;
        yield return IdaPart("DI", Ida[1]);
        yield return IdaPart("IPCA", Ida[2]);
        yield return IdaPart("IPCA_INFRAESTRUTURA", Ida[3]);

        yield return new(Server.Treasury, Coverage.Range, FileKind.Auctions, "treasury_auctions.json",
            "aria/v1/api-leiloes-pub/custom/resultados?anoinicial={first:uuuu}")
        {
            Tables = ["offerings"],
        };
        foreach (var (code, table) in new[] { (1178, "selic"), (4389, "di"), (433, "ipca"), (1, "dollar") })
        {
            yield return new(Server.CentralBank, Coverage.Range, FileKind.CentralBankSeries, $"sgs_{code}.json",
                $"dados/serie/bcdata.sgs.{code}/dados?formato=json&dataInicial={{first:dd/MM/uuuu}}&dataFinal={Date}")
            {
                Tables = [table],
                MostYears = 10,
            };
        }

        yield return Feed("treasury", "titulos-publicos/mercado-secundario-TPF", prices);
        yield return Feed("vna", "titulos-publicos/vna", vna);
        yield return Feed("curves", "titulos-publicos/curvas-juros", curves);
        yield return Feed("debentures", "debentures/mercado-secundario", DebenturePrices);
        yield return Feed("ima", "indices/resultados-ima", ima, levels: [.. Ima, .. Floored]);
        yield return Feed("idka", "indices/resultados-idka", idka);
        yield return Feed("ida", "indices/resultados-ida-fechado", IdaPortfolio, tables: [], levels: Ida);
        yield return FeedImaPortfolios;
        yield return FeedIdaPortfolios;

        foreach (var index in (string[])[.. Ima, .. Floored, .. Idka, .. Ida])
        {
            var name = $"{index.Replace("+", "mais", StringComparison.Ordinal).ToUpperInvariant()}-HISTORICO.xls";
            yield return new(Server.Histories, History, FileKind.IndexNumbers, name, $"arquivos/indices-historico/{name}")
            {
                Levels = [index],
            };
        }
    }

    private static Source Daily(FileKind kind, string name, string address, string? form = null,
        string[]? tables = null, string[]? levels = null, bool endsItsLines = false) =>
        new(Server.Portal, EachDay, kind, name, $"informacoes/{address}", form)
        {
            Tables = tables ?? [],
            Levels = levels ?? [],
            EndsItsLines = endsItsLines,
        };

    // The reply does not name its index, so the file's name must.
    private static Source IdaPart(string code, string index, params string[] tables) => Daily(FileKind.IdaPortfolio,
        $"IDA_{code}_{Iso}.csv", "ida/IDA_down.asp", $"tipo=cd&indice={code}&escolha=2&Idioma=PT&saida=csv&DataIniD={Date}",
        tables, [index]);

    private static Source Feed(string name, string resource, Source free, string[]? tables = null, string[]? levels = null) =>
        new(Server.Feed, EachDay, free.Kind, $"feed-{name}_{Iso}.json", $"feed/precos-indices/v1/{resource}?data={Iso}")
        {
            Tables = tables ?? free.Tables,
            Levels = levels ?? free.Levels,
            StandsInFor = free,
        };
}
