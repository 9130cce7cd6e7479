using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Reports.Html;
using Anbima.IndexDsl.Reports.Html.Layout;

namespace Anbima.IndexDsl.Tests.Reports;

public sealed class AxesTests
{
    private static readonly PageLanguage English = new(OutputLocale.Invariant);

    [Fact]
    public void A_scale_holds_its_values_and_a_few_distinct_labels()
    {
        var random = new Random(7);
        double Any() => random.Next(5) == 0 ? 0 : (random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-8, 13));
        for (var i = 0; i < 2000; i++)
        {
            var first = Any();
            var (low, high) = (first, random.Next(5) == 0 ? first : first + Math.Abs(Any()));
            var axis = ValueAxis.Covering(low, high, random.Next(7));

            Assert.True(axis.Low <= low && high <= axis.High && axis.Low < axis.High, $"{low} to {high}");
            Assert.InRange(axis.Ticks.Count, 2, 8);
            Assert.Distinct(axis.Ticks.Select(tick => English.Number(tick, axis.Decimals)));
        }
    }

    [Theory]
    [InlineData("2024-01-29", "2024-01-29", "29 Jan")]
    [InlineData("2024-01-29", "2024-02-09", "29 Jan, 1 Feb, 4 Feb, 7 Feb")]
    [InlineData("2024-01-29", "2025-02-09", "Apr ’24, Jul ’24, Oct ’24, Jan ’25")]
    [InlineData("2000-12-01", "2025-04-01", "2005, 2010, 2015, 2020, 2025")]
    public void Dates_are_round(string first, string last, string expected)
    {
        Assert.True(Day.TryParse(first, out var from) & Day.TryParse(last, out var to));
        Assert.Equal(expected, string.Join(", ", DateAxis.Ticks(from, to, English).Select(tick => tick.Label)));
    }
}
