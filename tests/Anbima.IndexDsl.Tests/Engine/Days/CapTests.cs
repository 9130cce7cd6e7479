using Anbima.IndexDsl.Tests.Engine.Evaluation;

namespace Anbima.IndexDsl.Tests.Engine.Days;

/// <summary>The sizes are 50, 30, 15 and 5. A and B are one group; A and C are one sector, and B and D another.</summary>
public class CapTests
{
    [Theory]
    [InlineData("cap: { at: 35%, price: price }", 35, 35, 22.5, 7.5)]
    [InlineData("cap: { at: limit, price: price }", 40, 35, 18.75, 6.25)]
    [InlineData("cap: { at: 20%, where: size < 50, price: price }", 57.14285714, 20, 17.14285714, 5.71428571)]
    [InlineData("cap: { at: 20%, among: size < 50, price: price }", 50, 20, 20, 10)]
    [InlineData("caps: { own: { at: 40%, price: price }, group: { at: 60%, per: group, price: price } }", 30, 30, 30, 10)]
    [InlineData("caps: { group: { at: 60%, per: group, price: price }, own: { at: 40%, price: price } }", 30, 30, 30, 10)]
    [InlineData("caps: { a: { at: 60%, per: group, price: price }, b: { after: a, at: 27%, price: price } }", 27, 27, 27, 19)]
    [InlineData("caps: { a: { at: 25%, price: price }, b: { at: 50%, per: group, price: price } }", 25, 25, 25, 25)]
    public void Weights_are_cut(string caps, double a, double b, double c, double d)
    {
        using var market = new ValueMarket(index: caps);
        Assert.Equal([a, b, c, d], market.Weights());
    }

    [Fact]
    public void Each_member_has_a_limit_of_its_own()
    {
        using var market = new ValueMarket(index: "where: size > 5\ncap: { at: limit, price: price }");
        market.Edit("data/things.csv", "C,15", "C,20");
        Assert.Equal([40, 35, 25], market.Weights());
    }

    [Fact]
    public void Groups_that_cross_all_hold_and_are_cut_no_further_than_they_must()
    {
        using var market =
            new ValueMarket(index: "caps: { g: { at: 60%, per: group, price: price }, s: { at: 55%, per: sector, price: price } }");
        var weights = market.Weights();

        Assert.Equal(60, weights[0] + weights[1], 1e-7);
        Assert.Equal(55, weights[0] + weights[2], 1e-7);

        // A is cut by both factors, B and C by one each, and D by none.
        Assert.Equal(weights[0] / 50 * weights[3] / 5, weights[1] / 30 * weights[2] / 15, 1e-7);
    }

    [Theory]
    [InlineData("caps: { loose: { at: 90%, price: price }, tight: { at: 30%, per: group, price: price } }", "tight", "loose")]
    [InlineData("caps: { a: { at: 26%, price: price }, idle: { at: 99%, per: sector, price: price }, b: { at: 40%, per: group, price: price } }",
        "together with", "idle")]
    [InlineData("cap: { at: size / 200, price: price }", "add up to 50%", "together")]
    public void Caps_that_cannot_be_met_are_named(string caps, string named, string innocent)
    {
        using var market = new ValueMarket(index: caps);
        var message = Assert.Throws<IndexDslException>(() => market.Compute("X")).Diagnostics[0];

        Assert.Equal("E003", message.Code);
        Assert.Contains(named, message.Message);
        Assert.DoesNotContain(innocent, message.Message);
    }
}
