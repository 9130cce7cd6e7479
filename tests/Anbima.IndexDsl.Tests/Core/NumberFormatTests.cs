using System.Globalization;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Tests.Core;

public sealed class NumberFormatTests
{
    [Theory]
    [InlineData(0.1 + 0.2, null, "0.3")]
    [InlineData(-0.0, null, "0")]
    [InlineData(-0.00001, 4, "0.0000")]
    [InlineData(1000, null, "1000")]
    [InlineData(1000, 6, "1000.000000")]
    [InlineData(1.005, 2, "1.01")]
    [InlineData(-2.5, 0, "-3")]
    [InlineData(999.9999999999999, null, "1000")]
    [InlineData(1.5e-9, null, "0.0000000015")]
    [InlineData(1e-300, 2, "0.00")]
    [InlineData(1.25e20, null, "125000000000000000000")]
    [InlineData(7512741312000.25, 4, "7512741312000.2500")]
    [InlineData(2.0 / 3, null, "0.666666666666667")]
    public void Numbers_read_as_on_paper(double value, int? decimals, string expected) =>
        Assert.Equal(expected, NumberFormat.ToText(value, decimals));

    [Fact]
    public void The_digits_agree_with_the_runtime_and_the_rounding_with_decimal()
    {
        var random = new Random(3);
        for (var i = 0; i < 100_000; i++)
        {
            var (value, decimals) = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-8, 12)), random.Next(9));
            var exact =
                decimal.Parse(value.ToString("E14", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

            Assert.Equal(exact, decimal.Parse(NumberFormat.ToText(value, null), CultureInfo.InvariantCulture));
            Assert.Equal(
                Math.Round(exact, decimals, MidpointRounding.AwayFromZero).ToString($"F{decimals}", CultureInfo.InvariantCulture),
                NumberFormat.ToText(value, decimals));
        }
    }

    [Theory]
    [InlineData(double.MaxValue, 370)]
    [InlineData(double.Epsilon, 62)]
    public void The_extremes_fit(double value, int length)
    {
        Assert.Equal(length, NumberFormat.ToText(value, 60).Length);
        Assert.DoesNotContain('E', NumberFormat.ToText(-value, null));
    }
}
