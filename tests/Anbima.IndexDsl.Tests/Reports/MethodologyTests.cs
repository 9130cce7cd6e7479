using System.Xml.Linq;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Reports.Html;
using Anbima.IndexDsl.Reports.Html.Methodology;

namespace Anbima.IndexDsl.Tests.Reports;

public sealed class MethodologyTests : IDisposable
{
    private readonly Shop shop = new();

    [Fact]
    public void The_methodology_has_the_tree_rules_windows_and_timeline()
    {
        var page = shop.Report().QuerySelector("#methodology-1");

        Assert.Equal(["Big+"], page.Section("Indices").Texts("li li a"));
        Assert.Equal(["units>1", "price≥least"], page.Section("Eligibility").Texts(".formula"));
        Assert.Equal(["Shop §1"], page.Section("Eligibility").Texts("cite"));
        Assert.Equal(["price", "least", "worth(n)"], page.Section("Definitions").Texts("h3"));
        Assert.Equal(["Before 2024-02-01", "From 2024-02-01"], page.Section("Definitions").Texts(".when"));
        Assert.Equal(
            ["2024-01-01 | 2023-12-28 | 2024-01-02 | 2024-02-01", "2024-02-01 | 2024-01-30 | 2024-02-02 | 2024-03-01"],
            page.Section("Windows").Rows()[..2]);
        Assert.Equal(["Founders' Day | 2024-03-06 | 2025-03-06"], page.Section("Holidays").Rows());
        Assert.Equal(["2023-11-01", "2024-01-29", "2024-02-01", "2024-03-06"], page.Section("Timeline").Texts("time"));
        Assert.Contains("“least” changes for All Shop §2", page.Section("Timeline").Texts("p"));
    }

    [Fact]
    public void A_part_brings_the_rules_of_its_parent() =>
        Assert.Contains("price≥least", shop.Report("--index", "big+").Section("Eligibility").Texts(".formula"));

    [Fact]
    public void Definitions_include_the_dates_of_cash_flows_and_each_index_has_its_own_parameters()
    {
        var rules = Compilation.Bundled();
        var catalog = new RuleCatalog(rules.Model, [rules.Plan.Find("IRF-M P2"), rules.Plan.Find("IRF-M P3")], "m");

        Assert.Superset(new HashSet<string> { "flow.last", "flow.every", "flow.amount", "pmr" },
            catalog.Definitions.Select(entry => entry.Key)
            .ToHashSet());
        Assert.Equal(
            ["780: IRF-M P2", "1110: IRF-M P3"],
            catalog.Definitions.Single(entry => entry.Key == "minimum_pmr").Wordings.Select(
                w => $"{w.Rule.Body.Text}: {string.Join(", ", w.Indices)}"));
    }

    [Theory]
    [InlineData("(1 + 2) / (3 - 4) * 5", "mfrac[1 + 2 ; 3 − 4] × 5")]
    [InlineData("1 - 2 / 3 / 4", "1 − mfrac[mfrac[2 ; 3] ; 4]")]
    [InlineData("-(1 + 2.5%) ^ (3 - 1)", "− msup[( 1 + 2.5% ) ; 3 − 1]")]
    [InlineData("exp(2) ^ 3", "msup[( msup[e ; 2] ) ; 3]")]
    [InlineData("sqrt(abs(level))", "msqrt[| level |]")]
    [InlineData("level at date - 1 bd - 1", "msub[level ; date − 1 \u00A0bd] − 1")]
    [InlineData("steps(level, 1 -> 2, else 3)", "2 if level ≤ 1 3 otherwise")]
    [InlineData("if level > 1 then 2 else if not true then 3 else none", "2 if level > 1 3 if not true none otherwise")]
    [InlineData("index_name not in [\"<a>\", \"b\"]", "index_name ∉ { “<a>” , “b” }")]
    [InlineData("mean(level over last 2 bd)", "mean ( level over the last 2 \u00A0bd )")]
    [InlineData("let a = 1, b = 2 in a + b", "with a = 1 and b = 2 held fixed: a + b")]
    [InlineData("sum(level over days from 2024-01-02 to date)", "Σ ( level over the business days from 2024-01-02 to date )")]
    [InlineData("solve(x where x * x = 2)", "solve ( x where x × x = 2 )")]
    [InlineData("percentile(level, 25% over last 2 bd)", "percentile ( level , 25% over the last 2 \u00A0bd )")]
    [InlineData("monthly on first Monday", "monthly on the first Monday (or the next business day)")]
    [InlineData("monthly on day 15, preceding", "monthly on day 15 (or the business day before)")]
    public void An_expression_is_typeset(string expression, string expected)
    {
        var rules = Compilation.FromFiles(shop.Rules);
        var version = rules.Bind(rules.Plan.Indices[0], expression).Versions[0];

        Assert.Equal(expected, Outline(Formula.Of(version, _ => null, new PageLanguage(OutputLocale.Invariant))));
    }

    public void Dispose() => shop.Dispose();

    private static string Outline(XElement element) => !element.HasElements ? element.Value
        : element.Name.LocalName is "div" or "math" or "mrow"
            ? string.Join(' ', element.Elements().Select(Outline).Where(text => text.Length > 0))
        : $"{element.Name}[{string.Join(" ; ", element.Elements().Select(Outline))}]";
}
