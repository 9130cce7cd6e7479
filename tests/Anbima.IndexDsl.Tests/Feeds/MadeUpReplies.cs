namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>Small replies of the other sources, with made-up figures, for Tuesday 2024-03-12.</summary>
internal static class MadeUpReplies
{
    public const string VnaText = """
        Made-up VNA
        Data de Referência :  12/03/2024

        Titulo;Código Selic;VNA;Índice;Ref;Válido a partir de
        NTN-B;760199;4.200,123457;0,83;F;12/03/2024
        LFT;210100;14.500,654321;11,15

        """;

    public const string VnaPage = """
        <html><table><tr><td><b>&nbsp;LFT</b></td></tr><tr><td>Código Selic</td><td>12/03/2024</td></tr>
        <tr><td>VNA</td><td>Taxa SELIC (D-1)</td></tr><tr><td>210100</td><td>14.500,654321</td><td>11,15</td></tr></table></html>

        """;

    public const string Idka = """
        Data de Referência: 12/03/2024

        Indexador;Índices;Nº Índice;Retorno (% Dia);Volatilidade *;Taxa de Juros [Compra (D-1)];Taxa de Juros (%) [Venda (D-0)]
        PREFIXADO;IDkA Pré 3M;5.000,5;0,04;0,11;10,5001;10,4002
        IPCA;IDkA IPCA 10A;9.000,25;-0,2;4,5;5,7;5,8

        """;

    public const string CurveText = """
        0@Made-up curves
        0@Data de Referencia@12/03/2024
        1@Grupo@Beta 1@Beta 2@Beta 3@Beta 4@Lambda 1@Lambda 2
        1@PREFIXADOS@0,11@-3,5E-03@-0,02@0,03@1,5@0,5
        2@Vertices@ETTJ IPCA@ETTJ PREF@Inflação Implícita
        2@1.008@6,1@@

        """;

    public const string OldHistory = """
        IRF-M 1+;;
        Data de Referência;Número Índice;Variação Diária (%)
        11/03/2024;1000;
        12/03/2024;1000,6275645326;0,0627

        """;

    public const string LiquidityHistory = "Data de Referência;Família;Índice\n12/03/2024;IDA_LIQ-DI;1.500,25\n";

    public const string Export = """
        Data de referência;Código;Emissor;Tipo Remuneração;Remuneração;Data de vencimento;Taxa indicativa;PU Indicativo;% PU par;Duration
        12/03/2024;FAKE11;FICTION (*);IPCA SPREAD;IPCA + 7,41%;15/08/2032;6.83499999999999996447286321;1105.524;102.6621;1237.1257

        """;

    public const string IdaPortfolio = """
        IDA - Índice de Debêntures ANBIMA
        Data;Número Índice;Variação Diária (%);Duration (d.u.);Peso (%);Valor de Mercado (R$ milhões)
        12/03/2024;3.500,123456;0,05;900;100,00;400.123

        Data;Código;Nome do Emissor;Código ISIN;Data de Vencimento;Indexador;Taxa Indicativa (% a.a.);PU (R$);Peso (%)
        12/03/2024;FAKE11;FICTION;BRFAKE;02/10/2030;DI;1,4;1.010,50;60,00
        12/03/2024;FAKE21;FICTION TWO;BRFAKE;15/06/2031;IPCA;6,4;990,50;40,00

        """;

    public const string Auctions = """
        {"registros":[
          {"titulo":"LTN","vencimento":"01/01/2027","tipo_leilao":"Venda","data_leilao":"07/03/2024",
           "liquidacao":"11/03/2024","quantidade_aceita":10},
          {"titulo":"LTN","vencimento":"01/01/2027","tipo_leilao":"Venda","data_leilao":"07/03/2024",
           "liquidacao":"08/03/2024","quantidade_aceita":500},
          {"titulo":"LTN","vencimento":"01/01/2025","tipo_leilao":"Compra","data_leilao":"07/03/2024",
           "liquidacao":"08/03/2024","quantidade_aceita":5},
          {"titulo":"LFT","vencimento":"01/03/2027","tipo_leilao":"Venda","data_leilao":"07/03/2024",
           "liquidacao":"08/03/2024","quantidade_aceita":0}
        ],"status":"ok"}
        """;

    public const string Series = """[{"data":"11/03/2024","valor":"11.150"},{"data":"12/03/2024","valor":null}]""";

    public const string FeedPrices = """
        [{"tipo_titulo":"LTN","data_vencimento":"2025-01-01","data_referencia":"2024-03-12","taxa_indicativa":10.0123,"pu":925.5},
         {"tipo_titulo":"LTN","data_vencimento":"2027-01-01","data_referencia":"2024-03-12T00:00:00","taxa_indicativa":1.05e1}]
        """;

    public const string FeedVna = """[{"titulos":[{"tipo_titulo":"NTN-B","vna":4200.123}],"data_referencia":"2024-03-12"}]""";

    public const string FeedCurves = """
        [{"data_referencia":"2024-03-12","parametros":[
          {"grupo_indexador":"IPCA","b1":0.065,"b2":-0.01,"b3":0,"b4":0.04,"l1":2.5,"l2":0.4}]}]
        """;

    public const string FeedDebentures = """
        [{"grupo":"DI SPREAD","codigo_ativo":"FAKE11","data_referencia":"2024-03-12","emissor":"FICTION","data_vencimento":"2030-10-02",
          "percentual_taxa":1.6,"taxa_indicativa":1.4633,"pu":1010.5,"percent_pu_par":100.5,"duration":756}]
        """;

    public const string FeedIdka = """
        [{"nome":"IDKA_PRE_1A","data_referencia":"2024-03-12","numero_indice":6000.5,"tx_compra":9.9,"tx_venda":9.8,"volatilidade":0.5}]
        """;

    public const string FeedIma = """
        [{"indice":"IMA-S","data_referencia":"2024-03-12","numero_indice":6500.5,"duration":1,"valor_mercado":1,"componentes":[
          {"tipo_titulo":"LFT","data_vencimento":"2027-03-01","taxa_indicativa":0,"pu":14500.654321,"quantidade_componentes":9000,
           "valor_mercado":130505903}]}]
        """;

    public const string FeedIda = """
        [{"indice":"IDA-GERAL","data_referencia":"2024-03-12","numero_indice":3500.5,"componentes":[
          {"codigo":"FAKE11","emissor":"FICTION","data_vencimento":"2030-10-02","grupo":"DI SPREAD","pu":1010.5,"valor_mercado":151575}]}]
        """;

    public static string[] All =>
    [
        VnaText, VnaPage, Idka, CurveText, OldHistory, LiquidityHistory, Export, IdaPortfolio, Auctions, Series, FeedPrices, FeedVna,
        FeedCurves, FeedDebentures, FeedIdka, FeedIma, FeedIda,
    ];
}
