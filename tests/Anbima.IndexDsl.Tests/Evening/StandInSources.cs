using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Tests.Feeds.Sources;

namespace Anbima.IndexDsl.Tests.Evening;

/// <summary>
/// Every free source as it answers on an evening. The portal keeps six business days, and has market quantities and IDA a day late.
/// </summary>
internal sealed class StandInSources(TrueMarket market)
{
    private const string NoData = "<html><body>Não há dados disponíveis</body></html>\n";

    public Day Today { get; set; }

    private Day Latest => TrueMarket.Calendar.Preceding(Today);

    private Day DayBefore => TrueMarket.Calendar.Add(Latest, -1);

    private IEnumerable<string> Ima => market.Indices.Where(index => index.StartsWith('I') && index[1] != 'D' && !IsFloored(index));

    /// <summary>A zero rate in %, by Svensson's formula.</summary>
    public static decimal ZeroRate(Dictionary<string, string> curve, int term)
    {
        var (first, second) = (curve.Number("lambda1") * term / 252, curve.Number("lambda2") * term / 252);
        var rate = curve.Number("beta1") + curve.Number("beta2") * Slope(first) + curve.Number("beta3") * (Slope(first) - Math.Exp(-first))
            + curve.Number("beta4") * (Slope(second) - Math.Exp(-second));
        return Math.Round(100 * (decimal)rate, 4, MidpointRounding.ToZero);

        static double Slope(double x) => (1 - Math.Exp(-x)) / x;
    }

    /// <summary>The rates at which an IDkA bought on the day before, and sold on a day.</summary>
    public static (decimal Bought, decimal Sold) RatesOf(TrueMarket market, string index, Day day)
    {
        var words = index.Split(' ');
        var term = int.Parse(words[2][..^1], CultureInfo.InvariantCulture) * (words[2][^1] == 'M' ? 21 : 252);
        return (ZeroRate(CurveOn(TrueMarket.Calendar.Add(day, -1)), term), ZeroRate(CurveOn(day), term - 1));

        Dictionary<string, string> CurveOn(Day date) => market.Curves[date].Single(row => row["curve"] == "IPCA" == (words[1] == "IPCA"));
    }

    public Reply Answer(Asked request)
    {
        var (name, fields) = (request.Path.Split('/')[^1], request.Fields);
        var isPost = request.Method == "POST";
        return request.Path switch
        {
            "/informacoes/ima/arqs/ima_completo.txt" => Reply.File(Portfolios(Latest)),
            "/informacoes/indicadores/arqs/indicadores.xls" => Reply.File(Indicators()),
            "/informacoes/ima/ima-quantidade-mercado.asp" when isPost => Recent(fields["Dt_Ref"], DayBefore, Quantities, NoData),
            "/informacoes/ima/ima-sh-down.asp" when isPost => Recent(fields["Dt_Ref"], Latest, day => Numbers(Ima, [day]), NoData),
            "/informacoes/ima-p2/ima-p2-geral-down.asp" when isPost =>
                Recent(fields["Dt_Ref"], Latest, day => Numbers(market.Indices.Where(IsFloored), [day]), NoData),
            "/informacoes/vna/vna-down.asp" when isPost =>
                Recent(fields["Inicio"], Latest, Vna, "Não existem registros para a data solicitada."),
            "/informacoes/est-termo/CZ-down.asp" => Recent(fields["Dt_Ref"], Latest, Curves, ""),
            "/informacoes/idka/IDkA-down.asp" => Recent(fields["Dt_Ref"], Latest, Idka, ""),
            "/informacoes/ida/IDA_down.asp" when isPost => Recent(fields["DataIniD"], DayBefore, day => Ida(fields["indice"], day),
                "Ocorreu um erro na leitura do arquivo XML"),
            "/aria/v1/api-leiloes-pub/custom/resultados" =>
                Reply.Json(Auctions(int.Parse(fields["anoinicial"], CultureInfo.InvariantCulture))),
            "/dados/serie/bcdata.sgs.1178/dados" => Reply.Json($$"""[{"data":"{{fields["dataInicial"]}}","valor":"10.15"}]"""),
            "/exploreosnd/consultaadados/emissoesdedebentures/caracteristicas_e.asp" => Reply.File(Registry()),
            var path when path == $"/informacoes/merc-sec/arqs/{name}" => Recent(name[2..8], Latest, Prices, null),
            var path when path == $"/informacoes/merc-sec-debentures/arqs/{name}" => Recent(name[2..8], Latest, Debentures, null),
            var path when path == $"/arquivos/indices-historico/{name}" => History(name),
            _ => new Reply(400),
        };
    }

    public string Prices(Day day) => Lines(
        "Made-up prices\n\nTitulo@Data Referencia@Data Vencimento@Tx. Indicativas@PU@Criterio",
        market.Quotes[day],
        quote => $"{quote.Bond.Type}@{D(day, "uuuuMMdd")}@{D(quote.Bond.Maturity, "uuuuMMdd")}@{quote.Rate}@{quote.Price}@C");

    private static bool IsFloored(string index) => index[^2] == 'P';

    private static string D(Day day, string pattern = "dd/MM/uuuu") => day.ToDate().ToString(pattern, CultureInfo.InvariantCulture);

    private static string Lines<T>(string head, IEnumerable<T> rows, Func<T, FormattableString> line) =>
        $"{head}\n{string.Concat(rows.Select(row => FormattableString.Invariant(line(row)).Replace('.', ',') + "\n"))}";

    private static string Debentures(Day day) => Lines(
        "Made-up prices\n\nCódigo@Nome@Repac./  Venc.@Índice/ Correção@Taxa Indicativa@PU@% PU Par / % VNE@Duration@Referência NTN-B",
        TrueSeries.All.Where(one => one.PricedSince <= day),
        one => $"{one.Id}@COMPANY {one.Issuer}@{D(one.Maturity)}@{one.Indexer} + 1%@1,1@{one.PriceOn(day)}@{one.PercentOfParOn(day)}@500@");

    private Reply Recent(string date, Day last, Func<Day, string> file, string noData)
    {
        var day = TrueMarket.DayOf(date.Length == 6 ? $"20{date[..2]}-{date[2..4]}-{date[4..]}" : $"{date[6..]}-{date[3..5]}-{date[..2]}");
        return day <= last && day >= TrueMarket.Calendar.Add(Latest, -5) ? Reply.File(file(day))
            : noData is null ? new Reply(404) : Reply.File(noData);
    }

    private string Numbers(IEnumerable<string> indices, IEnumerable<Day> days) => Lines(
        "TOTAIS - QUADRO RESUMO\nÍndice;Data de Referência;Número Índice;Variação Diária(%)",
        indices.SelectMany(index => days.Select(day => (index, day))), row => $"{row.index};{D(row.day)};{market.Levels[row]};--");

    private Reply History(string name) => market.Indices.SingleOrDefault(index =>
        $"{Spelling.Fold(index).Replace("+", "mais", StringComparison.Ordinal).ToUpperInvariant()}-HISTORICO.xls" == name) is { } known
        ? Reply.File(Numbers([known], TrueMarket.Calendar.Range(Day.Of(2024, 12, 2), DayBefore).ToArray()))
        : new Reply(403);

    private string Portfolios(Day day)
    {
        var quotes = market.Quotes[day].ToDictionary(quote => quote.Bond);
        var members =
            from index in (string[])["IRF-M", "IMA-B", "IMA-S", "IMA-Geral"]
            let held = market.PortfolioOf(index, day).ConvertAll(member =>
                (Bond: market.Bonds[member.Id], member.Quantity, Quote: quotes.GetValueOrDefault(market.Bonds[member.Id])))
            let total = held.Sum(member => member.Quantity * (double)(member.Quote?.Price ?? 0))
            from member in held
            let value = member.Quantity * (double)(member.Quote?.Price ?? 0)
            select FormattableString.Invariant($"{index.ToUpperInvariant()}@{member.Bond.Type}@{D(member.Bond.Maturity)}@")
                + FormattableString.Invariant($"{member.Quote?.Rate}@{member.Quote?.Price ?? 0}@{member.Quantity / 1000:F2}@")
                + FormattableString.Invariant($"{value / 1000:F0}@{100 * value / total:F2}");
        return Lines("0@Made-up indices\n1@TOTAIS\n1@Data de Referência@INDICE@Número Índice@Variação Diária(%)",
                Ima, index => $"1@{D(day)}@{index.ToUpperInvariant()}@{market.Levels[(index, day)]}00@--")
            + Lines("\n2@COMPOSIÇÃO DE CARTEIRA\n2@Data de Referência@INDICE@Títulos@Data de Vencimento@Taxa Indicativa (% a.a.)@PU (R$)"
                + "@Quantidade (1.000 títulos)@Carteira a Mercado (R$ mil)@Peso (%)", members, member => $"2@{D(day)}@{member}");
    }

    private string Quantities(Day day) => Lines(
        $"<html><body><table><tr><td>Quantidade em Mercado - IMA</td><td>{D(day)}</td></tr><tr><td><table><tr><th>Título"
        + "<th>Data de<BR>Vencimento<th>Quantidade em Mercado<br>(1.000 Títulos)<th>Status do Titulo</tr>",
        market.Quotes[day].Select(quote => quote.Bond),
        bond => $"<tr><td>{bond.Type}<td>{D(bond.Maturity)}<td>{market.QuantityOf(bond, day) / 1000:F3}<td>{Status(bond, day)}</tr>")
        + "</table></td></tr></table></body></html>\n";

    private string Status(Bond bond, Day day) => market.Offerings[bond].Where(offered => offered <= day).ToList() switch
    {
        [_, _, ..] => "Participante Definitivo",
        [var only] when only.ToDate().PlusMonths(3) > day.ToDate() => "Participante Provisório",
        _ => "Não Participante",
    };

    private string Vna(Day day) => Lines(
        $"Made-up VNA\nData de Referência :  {D(day)}\n\nTitulo;Código Selic;VNA;Índice;Ref;Válido a partir de",
        ["NTN-B", "NTN-C", "LFT"], type => $"{type};100000;{market.Vna[(day, type)]};{(type == "LFT" ? "10,65" : "0,40;P;" + D(day))}");

    private string Indicators()
    {
        var month = Latest.ToDate().PlusDays(-14);
        var name = ((string[])["jan", "fev", "mar"])[month.Month - 1];
        return $"Data e Hora da Última Atualização: {D(Latest)} - 09:29 h;;\nIPCA1;Projeção ({name}/{month.Year % 100});0,40\n";
    }

    private string Curves(Day day) => Lines($"{D(day)};Beta 1;Beta 2;Beta 3;Beta 4;Lambda 1;Lambda 2", market.Curves[day],
        row => $"{(row["curve"] == "PRE" ? "PREFIXADOS" : "IPCA")};{string.Join(';', row.Values.Skip(2))}");

    private string Idka(Day day) => Lines(
        $"Data de Referência: {D(day)}\n\nIndexador;Índices;Nº Índice;Retorno (% Dia);Taxa de Juros (% a.a.) [Compra (D-1)];"
        + "Taxa de Juros (% a.a.) [Venda (D-0)]",
        market.Indices.Where(index => index.StartsWith("IDkA", StringComparison.Ordinal)).Select(index =>
            (Name: index, Curve: index[5] == 'P' ? "PREFIXADO" : "IPCA", Rates: RatesOf(market, index, day))),
        index => $"{index.Curve};{index.Name};{market.Levels[(index.Name, day)]};--;{index.Rates.Bought};{index.Rates.Sold}");

    private string Ida(string code, Day day)
    {
        var index = market.Indices.Single(name => Spelling.Fold(name) == Spelling.Fold("IDA" + code.Replace('_', ' ')));
        var members = market.PortfolioOf(index, day)
            .Select(member => (One: TrueSeries.All.Single(one => one.Id == member.Id), member.Weight));
        return Lines("Data;Número Índice;Variação Diária (%);Duration (d.u.);Peso (%);Valor de Mercado (R$ milhões)",
                [day], _ => $"{D(day)};{market.Levels[(index, day)]};--;500;--;--")
            + Lines("\nData;Código;Nome do Emissor;Código ISIN;Data de Vencimento;Indexador;Taxa Indicativa (% a.a.);PU (R$);Peso (%)",
                members.Select(member => (Names: $"{member.One.Id};COMPANY {member.One.Issuer};BR0;{D(member.One.Maturity)}", member)),
                row => $"{D(day)};{row.Names};{row.member.One.Indexer};1,1;{row.member.One.PriceOn(day)};{100 * row.member.Weight:F4}");
    }

    private string Registry() => Lines(
        $"Made-up registry\nGerado em {D(Today)} 21:30:00\n\nCodigo do Ativo\tEmpresa\tData de Vencimento\tQuantidade Emitida\t"
        + "Quantidade em Mercado\tValor Nominal na Emissao\tindice\tCNPJ\tDeb. Incent. (Lei 12.431)",
        TrueSeries.All.Where(one => one.PricedSince <= Today + 7).Select(one => string.Join('\t',
            one.Id, $"COMPANY {one.Issuer}", D(one.Maturity), one.Issued, one.QuantityOn(Today), 1000, one.Indexer, one.Issuer,
            one.IsInfrastructure ? "S" : "N")),
        row => $"{row}");

    private string Auctions(int year)
    {
        var sales =
            from bond in market.Offerings
            from settled in bond
            let held = TrueMarket.Calendar.Add(settled, -1)
            where held <= Today && held.ToDate().Year >= year
            select $$"""
                {"data_leilao":"{{D(held)}}","titulo":"{{bond.Key.Type}}","liquidacao":"{{D(settled)}}",
                "vencimento":"{{D(bond.Key.Maturity)}}","quantidade_aceita":1000,"tipo_leilao":"Venda","tipo_ocorrencia":"Ordinário"}
                """;
        return $$"""{"registros":[{{string.Join(',', sales)}}],"status":"ok"}""";
    }
}
