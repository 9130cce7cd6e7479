using System.Globalization;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tests.Core;

/// <summary>The engine's arithmetic on whole columns, against <see cref="decimal"/> on seeded random numbers.</summary>
public class PaperMathTests
{
    private const int Count = 20_003;

    private readonly Random random = new(20260115);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(10)]
    public void Trunc_and_round_agree_with_decimal(int places)
    {
        var numbers = Numbers(15, places + 3);
        AssertRounds(numbers, Doubles(numbers), places);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void They_do_after_arithmetic_too(int places)
    {
        // Products keep within the 15 digits that a double holds.
        var (a, b) = (Numbers(7, 3), Numbers(Math.Min(7, 8 - places), 3));
        var near = a.Zip(Numbers(3, 5), (x, y) => x + y).ToArray();

        AssertRounds([.. a.Zip(b, (x, y) => x * y)], Apply(Operators.Multiply, Doubles(a), Doubles(b)), places);
        AssertRounds([.. a.Zip(b, (x, y) => x + y)], Apply(Operators.Add, Doubles(a), Doubles(b)), places);
        AssertRounds([.. near.Zip(a, (x, y) => x - y)], Apply(Operators.Subtract, Doubles(near), Doubles(a)), places);
    }

    [Fact]
    public void Comparisons_agree_with_decimal()
    {
        var (a, b) = (Numbers(9, 5), Numbers(9, 5));
        var (sums, offsets) = (Apply(Operators.Add, Doubles(a), Doubles(b)), a.Select(_ => random.Next(-1, 2)).ToArray());
        var others = Doubles([.. a.Select((x, i) => x + b[i] + offsets[i] * 0.00001m)]);

        Assert.Equal(offsets.Select(offset => offset == 0 ? 1.0 : 0), Apply(Operators.Equal, sums, others));
        Assert.Equal(offsets.Select(offset => offset > 0 ? 1.0 : 0), Apply(Operators.Less, sums, others));
        Assert.Equal(offsets.Select(offset => offset >= 0 ? 1.0 : 0), Apply(Operators.AtMost, sums, others));
    }

    [Fact]
    public void A_long_sum_truncates_as_decimal_does()
    {
        for (var round = 0; round < 200; round++)
        {
            var (exact, total) = (0m, default(CompensatedSum));
            for (var i = 0; i < 500; i++)
            {
                var amount = random.Next(100_000) / 100m;
                exact += amount;
                total.Add((double)amount);
            }

            Assert.Equal((double)exact, Apply(RowFunctions.Trunc, [total.Value], [2])[0]);
        }
    }

    [Fact]
    public void A_row_gets_the_same_bits_in_a_column_as_alone()
    {
        double[] odd = [0, -0.0, 1, -1, 0.5, 2, 1e300, -1e300, 1e-300, Absent.Missing, Absent.Blank, Absent.Fault];
        var (a, b) = (Doubles(Numbers(6, 4))[..403], Doubles(Numbers(3, 2))[..403]);
        for (var i = 0; i < odd.Length * odd.Length; i++)
            (a[i], b[i]) = (odd[i / odd.Length], double.IsNaN(odd[i / odd.Length]) ? 2 : odd[i % odd.Length]);

        Function[] functions =
        [
            Operators.Add, Operators.Subtract, Operators.Multiply, Operators.Divide, Operators.Power,
            Operators.Equal, Operators.Less, Operators.AtMost, RowFunctions.Round, RowFunctions.Trunc,
        ];
        foreach (var function in functions)
        {
            Assert.Equal(a.Select((x, i) => Kind(Apply(function, [x], [b[i]])[0])), Apply(function, a, b).Select(Kind));
            Assert.Equal(a.Select(x => Kind(Apply(function, [x], [2])[0])), Apply(function, a, [2]).Select(Kind));
            Assert.Equal(b.Select(y => Kind(Apply(function, [1], [y])[0])), Apply(function, [1], b).Select(Kind));
            Assert.DoesNotContain(Apply(function, a, b), double.IsInfinity);
            Assert.All(Apply(function, [Absent.Missing], [0, 1, 2, 3, 4]), value => Assert.True(Absent.IsReplaceable(value)));
        }

        static string Kind(double value) =>
            Absent.IsFault(value) ? "fault" : Absent.IsBlank(value) ? "blank" : value.ToString("R", CultureInfo.InvariantCulture);
    }

    [Fact]
    public void So_it_does_where_digits_cancel_at_any_size()
    {
        var a = Doubles(Numbers(6, 5)).Select(x => x * Math.Pow(10, random.Next(-25, 18))).ToArray();
        var b = Array.ConvertAll(a, x => x * (1 + random.Next(-999, 1000) * Math.Pow(10, -random.Next(3, 17))));

        var differences = Apply(Operators.Subtract, a, b);

        Assert.Equal(a.Select((x, i) => Apply(Operators.Subtract, [x], [b[i]])[0]), differences);
        Assert.True(differences.Where((difference, i) => difference != a[i] - b[i]).Count() > Count / 4);
    }

    private static void AssertRounds(decimal[] exact, double[] computed, int places)
    {
        Assert.Equal(Rounded(MidpointRounding.ToZero), Apply(RowFunctions.Trunc, computed, [places]));
        Assert.Equal(Rounded(MidpointRounding.AwayFromZero), Apply(RowFunctions.Round, computed, [places]));

        double[] Rounded(MidpointRounding mode) => Doubles([.. exact.Select(x => Math.Round(x, places, mode))]);
    }

    private static double[] Apply(Function function, params double[][] arguments) => function.Of(arguments);

    private static double[] Doubles(decimal[] numbers) =>
        Array.ConvertAll(numbers, number => double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    private decimal[] Numbers(int mostDigits, int mostPlaces) => [.. Enumerable.Range(0, Count).Select(_ =>
    {
        var digits = random.NextInt64((long)Math.Pow(10, random.Next(1, mostDigits + 1)));
        return new decimal((int)digits, (int)(digits >> 32), 0, random.Next(2) == 0, (byte)random.Next(mostPlaces + 1));
    })];
}
