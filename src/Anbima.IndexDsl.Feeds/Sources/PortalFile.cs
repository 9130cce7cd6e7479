using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>A file that ANBIMA's portal serves.</summary>
/// <param name="Kind">What it must turn out to be.</param>
/// <param name="Address">Its path under the portal's address.</param>
/// <param name="Name">Its name in the folder of its day.</param>
/// <param name="Day">The day asked for; null where the portal has only the latest, whose date is inside.</param>
/// <param name="Form">The fields to post, if it is not a plain download.</param>
internal sealed record PortalFile(FileKind Kind, string Address, string Name, Day? Day = null, KeyValuePair<string, string>[]? Form = null)
{
    public static IReadOnlyList<PortalFile> Latest { get; } =
    [
        new(FileKind.ImaPortfolios, "informacoes/ima/arqs/ima_completo.txt", "ima_completo.txt"),
        new(FileKind.MarketQuantities, "informacoes/ima/ima-quantidade-mercado.asp", "ima-quantidade-mercado.html"),
        new(FileKind.Indicators, "informacoes/indicadores/arqs/indicadores.xls", "indicadores.xls"),
    ];

    public static IEnumerable<PortalFile> Of(Day day)
    {
        string As(string pattern) => day.ToDate().ToString(pattern, CultureInfo.InvariantCulture);
        yield return new(FileKind.TreasuryPrices, $"informacoes/merc-sec/arqs/ms{As("yyMMdd")}.txt", $"ms{As("yyMMdd")}.txt", day);
        yield return new(FileKind.DebenturePrices, $"informacoes/merc-sec-debentures/arqs/db{As("yyMMdd")}.txt",
            $"db{As("yyMMdd")}.txt", day);
        yield return new(FileKind.Curves, "informacoes/est-termo/CZ-down.asp", $"CurvaZero_{day}.csv", day,
            [new("Idioma", "PT"), new("Dt_Ref", As("dd'/'MM'/'uuuu")), new("saida", "csv")]);
    }
}
