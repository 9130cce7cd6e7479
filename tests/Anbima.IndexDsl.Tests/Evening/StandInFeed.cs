using System.Text;
using System.Text.Json;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tests.Feeds.Sources;

namespace Anbima.IndexDsl.Tests.Evening;

/// <summary>ANBIMA Feed as it answers on an evening: any day, IDA a day late, and each token for forty calls.</summary>
internal sealed class StandInFeed(TrueMarket market)
{
    public const string Id = "made-up-client";
    public const string Secret = "made-up-secret";
    public const string TokenStart = "made-up-token-";

    private const string Base = "/feed/precos-indices/v1/";

    private int tokens, calls;

    public Day Today { get; set; }

    public Reply Answer(Asked request)
    {
        if (request is { Path: "/oauth/access-token", Method: "POST" })
        {
            var isKnown = request.Headers["Authorization"] == $"Basic {Convert.ToBase64String(Encoding.ASCII.GetBytes($"{Id}:{Secret}"))}"
                && request.Headers["Content-Type"] == "application/json" && request.Body == """{"grant_type":"client_credentials"}""";
            calls = 0;
            return isKnown ? new Reply(201, $$"""{"access_token":"{{TokenStart}}{{++tokens}}","expires_in":3600}""") : new Reply(401);
        }

        if (!request.Path.StartsWith(Base, StringComparison.Ordinal))
            return new Reply(400);
        if (request.Headers["client_id"] != Id || request.Headers["access_token"] != $"{TokenStart}{tokens}" || ++calls > 40)
            return new Reply(401);
        var (resource, day) = (request.Path[Base.Length..], TrueMarket.DayOf(request.Fields["data"]));
        var last = TrueMarket.Calendar.Preceding(Today);
        last = resource.Contains("-ida", StringComparison.Ordinal) ? TrueMarket.Calendar.Add(last, -1) : last;
        return Reply.Json(day <= last ? JsonSerializer.Serialize(Records(resource, day)) : "[]");
    }

    private IEnumerable<object> Records(string resource, Day day)
    {
        var (date, quotes) = (day.ToString(), market.Quotes[day].ToDictionary(quote => quote.Bond));
        return resource switch
        {
            "titulos-publicos/mercado-secundario-TPF" => quotes.Values.Select(quote => new
            {
                tipo_titulo = quote.Bond.Type,
                data_vencimento = quote.Bond.Maturity.ToString(),
                data_referencia = date,
                taxa_indicativa = quote.Rate,
                pu = quote.Price,
            }),
            "titulos-publicos/vna" => [new
            {
                data_referencia = date,
                titulos = market.Vna.Where(row => row.Key.Day == day).Select(row => new { tipo_titulo = row.Key.Type, vna = row.Value }),
            }],
            "titulos-publicos/curvas-juros" => [new { data_referencia = date, parametros = market.Curves[day].Select(Curve) }],
            "debentures/mercado-secundario" => TrueSeries.All.Where(one => one.PricedSince <= day).Select(Debenture),
            "indices/resultados-ima" => Named("IMA", "IRF").Select(index => Result(index, null)),
            "indices/resultados-ida-fechado" => Named("IDA").Select(index => Result(index, null)),
            "indices/resultados-idka" => Named("IDkA").Select(Idka),
            "indices-mais/resultados-ima" =>
                Named("IMA", "IRF").Select(index => Result(index, market.PortfolioOf(index, day).Select(Bond))),
            "indices-mais/resultados-ida" => Named("IDA").Select(index => Result(index, market.PortfolioOf(index, day).Select(Series))),
            _ => throw new ArgumentException(resource),
        };

        object Result(string index, IEnumerable<object> members) => members is null
            ? new { indice = index, data_referencia = date, numero_indice = market.Levels[(index, day)] }
            : new { indice = index, data_referencia = date, numero_indice = market.Levels[(index, day)], componentes = members };

        object Idka(string index) => new
        {
            nome = index,
            data_referencia = date,
            numero_indice = market.Levels[(index, day)],
            tx_compra = StandInSources.RatesOf(market, index, day).Bought,
            tx_venda = StandInSources.RatesOf(market, index, day).Sold,
        };

        object Debenture(TrueSeries one) => new
        {
            grupo = $"{one.Indexer} SPREAD",
            codigo_ativo = one.Id,
            data_referencia = date,
            emissor = $"COMPANY {one.Issuer}",
            data_vencimento = one.Maturity.ToString(),
            percentual_taxa = $"{one.Indexer} + 1%",
            taxa_indicativa = 1.1,
            pu = one.PriceOn(day),
            percent_pu_par = one.PercentOfParOn(day),
            duration = 500,
        };

        object Bond(Holding member) => market.Bonds[member.Id] is var bond && quotes.GetValueOrDefault(bond) is var quote ? new
        {
            tipo_titulo = bond.Type,
            data_vencimento = bond.Maturity.ToString(),
            taxa_indicativa = quote?.Rate,
            pu = quote?.Price ?? 0,
            quantidade_componentes = Math.Round(member.Quantity / 1000, 2),
            quantidade_teorica = member.Points,
            valor_mercado = Math.Round(member.Quantity * (double)(quote?.Price ?? 0) / 1000),
        } : null;

        object Series(Holding member) => TrueSeries.All.Single(one => one.Id == member.Id) is var one ? new
        {
            codigo = one.Id,
            emissor = $"COMPANY {one.Issuer}",
            data_vencimento = one.Maturity.ToString(),
            grupo = $"{one.Indexer} SPREAD",
            pu = one.PriceOn(day),
            pu_juros = one.PaidOn(day),
            peso = 100 * member.Weight,
            quantidade_teorica = member.Points,
            valor_mercado = Math.Round(member.Quantity * (double)one.PriceOn(day), 2),
            duration = 500,
        } : null;
    }

    private static object Curve(Dictionary<string, string> row) => new
    {
        grupo_indexador = row["curve"] == "PRE" ? "PREFIXADOS" : "IPCA",
        b1 = row.Number("beta1"),
        b2 = row.Number("beta2"),
        b3 = row.Number("beta3"),
        b4 = row.Number("beta4"),
        l1 = row.Number("lambda1"),
        l2 = row.Number("lambda2"),
    };

    private IEnumerable<string> Named(params string[] starts) =>
        market.Indices.Where(index => starts.Any(start => index.StartsWith(start, StringComparison.Ordinal)));
}
