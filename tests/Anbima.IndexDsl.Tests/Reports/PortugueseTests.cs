using System.Text.RegularExpressions;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan.Functions;
using Anbima.IndexDsl.Reports.Html;
using AngleSharp.Dom;

namespace Anbima.IndexDsl.Tests.Reports;

public sealed class PortugueseTests : IDisposable
{
    private const string Translation = """
        names:
          Shop <i>: Loja <b>
          dear enough: caro o bastante
          Shop §1: Loja §1
          least: piso_de_preço
          price: preço
          worth: financeiro
          firm: firma
          units: unidades
          Founders' Day: Dia dos Fundadores
        """;

    /// <summary>Words that no Portuguese text has, and that English rules can hardly do without.</summary>
    private const string English = "the|of|and|has|is|was|not|than|that|its|with|to|on|at|from|day|days|date|level|price|rate|bond|bonds|"
        + "note|appendix|previous|sum|count|exists|maturity|holding|quantity|rebalancing|where|when|if|none|true|false|years|months";

    private readonly Shop shop = new();

    public PortugueseTests() => shop.Write("shop.pt-BR.yaml", Translation);

    public void Dispose() => shop.Dispose();

    [Fact]
    public void A_report_takes_the_translation_beside_the_rules()
    {
        var page = shop.Report("--locale", "pt-BR");

        Assert.Contains("Loja <b>", page.Texts("h1"));
        Assert.Equal("01/02/2024 | Saída | C | Sea | não atende a 'caro o bastante' | Loja §1",
            page.Section("Entradas e saídas").Rows()[0]);
        Assert.Contains("preço≥piso_de_preço", page.Texts(".formula"));
        Assert.Contains("financeiro(n) worth", page.Texts("h3"));
        Assert.StartsWith("Dia dos Fundadores | 06/03/2024", page.Section("Feriados").Rows()[0]);
        Assert.NotNull(page.Section("Por firma"));
        Assert.Equal("financeiro(n) worth",
            page.QuerySelector(
                page.QuerySelectorAll(".formula a").First(link => link.TextContent == "financeiro").GetAttribute("href") + " h3")
                .TextContent);
        Assert.DoesNotContain("bastante", shop.Report().Body.TextContent);
    }

    [Fact]
    public void A_reworded_rule_is_shown_as_written_with_a_warning_and_a_broken_translation_stops_only_its_own_page()
    {
        string[] report = ["report", shop.Rules, .. shop.DataAndDays, "--out", shop.Page];
        shop.Edit("shop.yaml", "dear enough", "cheap enough");
        Assert.Contains("R321", Tool.Run([.. report, "--locale", "pt-BR"]).Expect(0).Error);
        Assert.Contains("cheap enough", Shop.ReadPage(shop.Page).Texts("h3"));

        shop.Write("shop.pt-BR.yaml", "names: [");
        Assert.Contains("shop.pt-BR.yaml:1", Tool.Run([.. report, "--locale", "pt-BR"]).Expect(2).Error);
        Assert.DoesNotContain("pt-BR", Tool.Run(report).Expect(0).Error);
    }

    [Fact]
    public void Without_one_an_authors_names_stay_and_none_is_confused_with_a_built_in()
    {
        File.Delete(shop["shop.pt-BR.yaml"]);
        shop.Edit("shop.yaml", "quantity: units", "define: { quantidade: units }\n    quantity: quantidade");

        Assert.Contains("quantity×número_índiceΣ(worth(quantity))", shop.Report("--locale", "pt-BR").Texts(".formula"));
    }

    [Fact]
    public void An_alerts_values_are_in_Portuguese()
    {
        shop.Edit("shop.yaml", "cut-off: date - 2 bd }", """
            largest move: 50% }
                alerts:
                  is dear:
                    show: { least in %: price / 800, day: date, units: units + 0.5, firm: firm }
                    when: price > 60
            """);
        var rows = shop.Report("--locale", "pt-BR").Section("Observações sobre os dados").Rows();

        Assert.StartsWith(
            "All | varia mais que a maior variação admitida | grave | variação 100,0000%; desde 990 até 1980; maior variação admitida 50%",
            rows[0]);
        Assert.StartsWith("A | is dear | aviso | piso de preço: 8,5%; dia: 02/02/2024; unidades: 1,5; firma: Açúcar & Cia |", rows[1]);
    }

    [Fact]
    public void The_bundled_rules_report_has_no_English()
    {
        using var market = TestMarket.Sample(months: 2);
        Tool.Run("report", "--data", market.Data, "--from", "2024-04-10", "--out", shop.Page, "--locale", "pt-BR").Expect(0);
        var page = Shop.ReadPage(shop.Page);

        Assert.Contains("Títulos indexados ao IPCA", page.Texts(".subtitle"));
        Assert.Empty(EnglishIn(page));
    }

    [Fact]
    public void A_change_to_a_copy_of_bundled_rules_is_told_in_Portuguese()
    {
        shop.Write("mine.yaml", SourceSet.ReadFile("<bundled>/ima.yaml"));
        shop.Edit("mine.yaml", "months_left <= 60", "months_left <= teto");
        shop.Edit("mine.yaml", "define:\n", "define:\n  teto: 48 + 0 * months_left\n");
        shop.Edit("mine.yaml", "  IMA-S:", """
              Longos:
                part of: IMA-B
                where: maturity > 2030-01-02 + 2 years and stock > 0.5 and type in ["NTN-B", "LTN"]
                rebalance: monthly on last business day
              IMA-S:
            """);
        Tool.Run("diff", "ima", shop["mine.yaml"], "--out", shop.Page, "--locale", "pt-BR").Expect(1);
        var page = Shop.ReadPage(shop.Page);

        Assert.Contains("teto é novo: 48 + 0 * meses_restantes", page.Texts("dd"));
        Assert.Contains(
            "parte de: IMA-B\nonde: vencimento > 02/01/2030 + 2 anos e estoque > 0,5 e tipo em [“NTN-B”; “LTN”]\n"
            + "rebalanceia: mensal, no último dia útil",
            page.Texts("pre"));
        Assert.Empty(EnglishIn(page));
    }

    [Fact]
    public void Every_remark_of_a_comparison_is_in_Portuguese()
    {
        const string First = "      um: { when: false, holding: holding }\n";
        const string Second = "      dois: { when: false, holding: 2 * holding }\n";
        const string Caps = "    caps: { alto: { at: 90%, price: price }, baixo: { at: 80%, price: price } }\n";
        shop.Edit("shop.yaml", "    label:", $"    before the level:\n{First}{Second}{Caps}    label:");
        shop.Edit("shop.yaml", "dear enough: { is: price >= least", "dear enough: { is: price >= least and next_rebalancing > date");
        shop.Write("new.yaml", File.ReadAllText(shop.Rules));
        shop.Edit("new.yaml", First + Second, Second + First);
        shop.Edit("new.yaml", "baixo: {", "baixo: { after: alto,");
        shop.Edit("new.yaml", "monthly on business day 1", "{ initially: monthly on business day 1, from 2024-06-10: monthly on day 15 }");
        shop.Edit("new.yaml", ", known from: 2023-11-01 }", ", known from: 2023-11-01 }\n      Feriado: 9 July");
        Tool.Run("diff", shop.Rules, shop["new.yaml"], "--out", shop.Page, "--locale", "pt-BR").Expect(1);
        var page = Shop.ReadPage(shop.Page);

        Assert.Superset(
            new HashSet<string>
            {
                "a ordem era um, dois, e passa a ser dois, um", "os limites passam a valer nesta ordem: alto, depois baixo",
                "o próximo rebalanceamento já a considera no último rebalanceamento anterior à sua data",
                "sem 'conhecido desde', também muda as contagens de dias úteis feitas antes dele",
            },
            page.Texts("dd").ToHashSet());
        Assert.Contains("9 de julho", page.Texts("pre"));
    }

    [Fact]
    public void Every_word_of_the_language_has_its_Portuguese()
    {
        static IEnumerable<string> Keys(Shape shape) => shape switch
        {
            FieldsShape fields => fields.Fields.SelectMany(field => Keys(field.Shape).Append(field.Key)),
            EitherShape either => Keys(either.Long),
            NamedShape named => Keys(named.Value),
            _ => [],
        };

        Assert.Empty(Keys(RuleFileShape.File).Except(Vocabulary.Keys.Keys));
        Assert.Empty(Builtins.Callable.Concat(Builtins.Names.Select(name => name.Name)).Except(Vocabulary.BuiltIn.Keys));
        Assert.Empty(ExpressionTokenizer.Keywords.Except(Vocabulary.Phrases.Keys));
    }

    // Beside a definition stands its name in the file, and beside a rule the file's own.
    private static IEnumerable<string> EnglishIn(IDocument page)
    {
        foreach (var asWritten in page.QuerySelectorAll("script, .cite span, [id*=definition] h3 small"))
            asWritten.Remove();
        return page.Body.Descendants<IText>().Select(text => text.Data)
            .Where(text => Regex.IsMatch(text, $@"(?<!\p{{L}})({English})(?!\p{{L}})")).Distinct();
    }
}
