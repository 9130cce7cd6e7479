using System.Globalization;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;
using NodaTime;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary><c>indicadores.xls</c>: the last IPCA and the projection of the next, as they stood on the day of the file's stamp.</summary>
internal static partial class IndicatorsFormat
{
    /// <summary>The IPCA's number for June 2000. The NTN-B's VNA was 1000 on the 15th of the next month.</summary>
    private const decimal BaseNumber = 1614.62m;

    private static readonly string[] Months = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"];

    public static bool Matches(List<RawRow> rows) => rows.Take(5).Any(IsStamp);

    public static void Read(List<RawRow> rows, FileContents contents)
    {
        contents.Kind = FileKind.Indicators;
        var stamp = rows.First(IsStamp);
        var day = BrazilianText.DateWithin(string.Join(' ', stamp.Cells)) ?? throw stamp.Refusal("F017", "this stamp has no date");
        var date = contents.On(day);

        // A month's IPCA accrues from its 15th to the next month's.
        var accruing = day.ToDate().PlusDays(-14).ToYearMonth();
        foreach (var (row, next) in rows.Zip([.. rows.Skip(1), null]))
        {
            if (row.Cells is not [var name, var label, var figure, ..] || !name.StartsWith("IPCA", StringComparison.Ordinal)
                || BrazilianText.IsNothing(figure))
                continue;
            if (Spelling.Fold(label) == "numeroindice")
            {
                var month = MonthOf(row, 0);
                var vna = Math.Round(1000 * Figure(row) / BaseNumber, 6, MidpointRounding.ToZero);
                contents.Rows.Add(new FeedRow(FeedTable.VnaAnchors, row.Origin,
                    FeedCell.Date(Day.Of(month.PlusMonths(1).OnDayOfMonth(15))),
                    vna > 0 ? vna : throw row.Refusal("F015", "the IPCA's number must be above zero", field: 2)));

                // ANBIMA accrues the ratio of two numbers, of which this rate is the rounding.
                if (month == accruing && next is { Cells: ["", _, not "", ..] })
                    contents.Rows.Add(new FeedRow(FeedTable.IpcaMonth, next.Origin, date, Figure(next)).Inferred());
            }
            else if (Spelling.Fold(label).StartsWith("projecao", StringComparison.Ordinal) && MonthOf(row, 1) == accruing)
            {
                contents.Rows.Add(new FeedRow(FeedTable.IpcaMonth, row.Origin, date, Figure(row)));
            }
        }
    }

    private static bool IsStamp(RawRow row) =>
        row.Cells.Any(cell => Spelling.Fold(cell).StartsWith("dataehoradaultimaatualizacao", StringComparison.Ordinal));

    private static decimal Figure(RawRow row) =>
        BrazilianText.Number(row.Cells[2]) ?? throw row.Refusal("F015", "this is not a number with a decimal comma", field: 2);

    private static YearMonth MonthOf(RawRow row, int field) =>
        MonthForm().Match(row.Cells[field].ToLowerInvariant()) is var match
            && Array.IndexOf(Months, match.Groups[1].Value) is >= 0 and var month
            ? new YearMonth(2000 + int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), month + 1)
            : throw row.Refusal("F015", "there is no month here, such as (jan/25)", field: field);

    [GeneratedRegex(@"\(([a-z]{3})/(?:20)?([0-9]{2})\)")]
    private static partial Regex MonthForm();
}
