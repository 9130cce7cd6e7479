using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Tools.Diff;

namespace Anbima.IndexDsl.Tests.Tools.Diff;

public class RuleDiffTests
{
    private const string Cap = "cap: { at: 10%,";
    private const string Offered = "      publicly offered: { is: count(offerings) > 0, source: IMA §2.a }\n";
    private const string Christmas = "      Natal: 25 December\n";

    [Theory]
    [InlineData("ida.yaml", Cap, "cap: { at: 0.10,")]
    [InlineData("ida.yaml", Cap, "cap: { at: (5% + 5%),")]
    [InlineData("ida.yaml", Cap, "cap: { at: { initially: 10%, from 2030-01-02: 0.1 },")]
    [InlineData("ida.yaml", "at: 10%, per: issuer", "per: issuer, at: 10%")]
    [InlineData("ida.yaml", "investment grade:", "good enough:")]
    [InlineData("ida.yaml", "exclusions and buybacks:", "exits:")]
    [InlineData("ida.yaml", "final_date > next_rebalancing", "next_rebalancing < final_date")]
    [InlineData("ida.yaml", "priced and not redeemed", "not redeemed and priced")]
    [InlineData("ida.yaml", "holding * previous(price)", "previous(price) * holding")]
    [InlineData("ida.yaml", "rating >= \"BBB-\"", "rating >= \"Baa3\"")]
    [InlineData("ima.yaml", "[\"LTN\", \"NTN-F\"]", "[\"NTN-F\", \"LTN\"]")]
    [InlineData("ima.yaml", "type in [\"LTN\", \"NTN-F\"]", "type = \"LTN\" or type = \"NTN-F\"")]
    [InlineData("ima.yaml", "[IRF-M, IMA-B, IMA-S, IMA-C]", "[IMA-C, IMA-B, IRF-M, IMA-S]")]
    [InlineData("ima.yaml", "where: under_one_year }", "where: months_left <= 12 } # written out")]
    [InlineData("lib/vna.yaml", "[LTN, NTN-F, NTN-B, NTN-C, LFT]", "[LFT, NTN-B, NTN-F, NTN-C, LTN]")]
    [InlineData("lib/treasury.yaml", "{ id: text, type: bond_type, maturity: date }", "{ maturity: date, type: bond_type, id: text }")]
    [InlineData("lib/anbima-calendar.yaml", "  anbima:", "  national:")]
    [InlineData("lib/anbima-calendar.yaml", Christmas, "      Christmas: 25 December\n      A Sunday: 2026-03-01\n")]
    [InlineData("lib/anbima-calendar.yaml", "in_years(du): du / 252", "in_years(n): n / 252\n  unused: 1")]
    public void Another_way_to_say_the_same_is_no_change(string file, string old, string replacement) =>
        Assert.Empty(EditedRules.Of(file, old, replacement).Diff().Changes);

    [Fact]
    public void A_definition_moved_to_a_library_or_a_test_moved_down_is_no_change()
    {
        const string Definition = "  months_left: months_between(date, maturity)\n";
        var diff = EditedRules.Of("ima.yaml", Definition, "").Edit("lib/treasury.yaml", "\ndefine:\n", "\ndefine:\n" + Definition)
            .Edit("ima.yaml", Offered, "").Edit("ima.yaml", "      not a lone auction:", Offered + "      not a lone auction:").Diff();
        Assert.Empty(diff.Changes);
        Assert.Empty(diff.Rewordings);
    }

    [Theory]
    [InlineData("lib/anbima-calendar.yaml", "du / 252", "du / 250", "in_years(du): Changed, Calculation, always")]
    [InlineData("ida.yaml", "sampled_in_time(2014-10-01)", "sampled_in_time(2014-09-01)",
        "IDA-Geral > eligible > large enough: Changed, Calculation, 2014-11-01")]
    [InlineData("ida.yaml", Cap, "cap: { at: { initially: 10%, from 2030-01-02: 8% },",
        "IDA-Geral > cap > at: Changed, Calculation, 2030-01-02")]
    [InlineData("ida.yaml", Cap, "cap: { at: 2 * (if date > 2030-01-02 then 4% else 5%),",
        "IDA-Geral > cap > at: Changed, Calculation, 2030-01-03")]
    [InlineData("ida.yaml", Cap, "cap: { at: if date > 2030-01-02 then 8% else 10%,",
        "IDA-Geral > cap > at: Changed, Calculation, 2030-01-03")]
    [InlineData("ida.yaml", "    cap: { at: 10%, per: issuer, price: price, source: IDA §3.b }\n", "",
        "IDA-Geral > cap: Removed, Calculation, always")]
    [InlineData("ima.yaml", "from 2016-12-01", "from 2017-03-01", "short_share: Changed, Calculation, 2016-12-01")]
    [InlineData("ima.yaml", Offered, Offered + "      short: { from 2031-05-02: months_left < 400 }\n",
        "segment > eligible > short: Added, Calculation, 2031-05-02")]
    [InlineData("ima.yaml", "[IRF-M, IMA-B, IMA-S]", "[IRF-M, IMA-B]", "IMA-Geral ex-C > combines: Changed, Calculation, always")]
    [InlineData("ima.yaml", "    where: type = \"LFT\"\n", "    where: type = \"LFT\"\n    until: 2030-06-28\n",
        "IMA-S > until: IndexEnded, Calculation, 2030-06-29")]
    [InlineData("ima.yaml", "  IRF-M 1+: { part of: IRF-M, where: not under_one_year }\n", "",
        "IRF-M 1+: IndexRemoved, Calculation, always")]
    [InlineData("ima.yaml", "  IRF-M 1+:", "  All: { part of: IRF-M }\n  IRF-M 1+:", "All: IndexAdded, Calculation, 2000-12-01")]
    [InlineData("ima.yaml", "is: monthly on day 15,", "initially: monthly on day 15, from 2030-03-01: monthly on day 20,",
        "IMA-B > rebalance: Changed, Calculation, 2030-02-15")]
    [InlineData("td2060.yaml", "to: IMA-B 5 P2", "to: IMA-B 5", "target date > switch > to: Changed, Calculation, always")]
    [InlineData("lib/treasury.yaml", "then 6 months", "then 3 months", "cash flows > flow > every: Changed, Calculation, always")]
    [InlineData("lib/treasury.yaml", "    last: maturity\n", "    last: maturity\n    after: 2001-01-01\n",
        "cash flows > flow > after: Added, Calculation, always")]
    [InlineData("lib/treasury.yaml", "rate: optional percent", "rate: optional number",
        "tables > bond_quotes > columns > rate: Changed, Calculation, always")]
    [InlineData("lib/treasury.yaml", "holds: until the next row", "holds: on its date",
        "tables > bond_quantities > holds: Changed, Calculation, always")]
    [InlineData("lib/treasury.yaml", "price >= 0", "price > 0",
        "tables > bond_quotes > checks > a price is not negative: Changed, Input, always")]
    [InlineData("lib/treasury.yaml", "years_ahead ^ 2 + years_ahead", "years_ahead ^ 2", "convexity: Changed, Statistics, always")]
    [InlineData("lib/ratings.yaml", "D: [RD, SD]", "D: [RD, SD, DD]", "enumerations > rating: Changed, Input, always")]
    [InlineData("lib/ratings.yaml", "highest first", "lowest first", "enumerations > rating: Changed, Calculation, always")]
    [InlineData("lib/anbima-calendar.yaml", Christmas, Christmas + "      Eve: 2030-12-24\n",
        "calendars > anbima > holidays > Eve: Added, Calculation, always")]
    [InlineData("lib/anbima-calendar.yaml", Christmas, Christmas + "      Eve: { on: 2030-12-24, known from: 2030-06-03 }\n",
        "calendars > anbima > holidays > Eve: Added, Calculation, 2030-06-03")]
    [InlineData("lib/treasury-index.yaml", "date - 2 bd", "date - 1 bd",
        "treasury index > publication > preview: Changed, Publication, always")]
    public void One_edit_is_one_change_where_it_was_made(string file, string old, string replacement, string expected)
    {
        var change = EditedRules.Of(file, old, replacement).OnlyChange();
        Assert.Equal(expected,
            $"{change.Subject.Name}: {change.Kind}, {change.Effect}, {(change.From is { } day ? day.ToString() : "always")}");
    }

    [Fact]
    public void Each_index_is_reached_from_the_day_on_which_it_starts_to_use_the_rule()
    {
        var change = new EditedRules().Edit("ima.yaml", "61 -> 75%", "61 -> 80%").OnlyChange();
        var from = Day.Of(2016, 12, 1);
        AffectedIndex[] expected =
        [
            new("IMA-B 5", ChangeEffect.Calculation, from, null), new("IMA-B 5+", ChangeEffect.Calculation, from, null),
            new("IMA-B 5 P2", ChangeEffect.Calculation, null, null), new("TD2060", ChangeEffect.Calculation, null, "IMA-B 5 P2"),
        ];
        Assert.Equal(expected, change.Reaches);
    }

    [Fact]
    public void An_index_whose_statistic_reads_a_changed_one_is_told_apart()
    {
        var reaches = new EditedRules().Edit("ima.yaml", "where: type = \"LFT\"", "where: type = \"LFT\" and months_left > 6")
            .OnlyChange().Reaches.ToLookup(r => r.Effect, r => r.Index);
        Assert.Equal(["IMA-S", "IMA-Geral", "IMA-Geral ex-C"], reaches[ChangeEffect.Calculation]);
        Assert.Contains("IRF-M 1", reaches[ChangeEffect.Statistics]);
        Assert.DoesNotContain("IRF-M P2", reaches[ChangeEffect.Statistics]);
    }

    [Fact]
    public void A_dated_change_does_not_reach_an_index_that_ended_before_it() => Assert.DoesNotContain(
        EditedRules.Of("ida.yaml", Cap, "cap: { at: { initially: 10%, from 2030-01-02: 8% },").OnlyChange().Reaches, reach =>
            reach.Index == "IDA-IGPM");

    [Fact]
    public void A_harmless_edit_is_not_blamed_for_a_change_in_what_it_uses()
    {
        var change = EditedRules.Of("ima.yaml", "  first_offering: min(", "  debut: max(")
            .Edit("ima.yaml", "first_offering <= cut_off", "cut_off >= (debut)")
            .Edit("ima.yaml", "first_offering >= 2010-05-01 and first_offering +", "debut >= 2010-05-01 and debut +").OnlyChange();
        Assert.Equal(("first_offering", "debut"), (change.Before.Name, change.After.Name));
    }

    [Fact]
    public void A_changed_name_for_a_fixed_text_is_found_where_it_is_defined()
    {
        Assert.Equal("least", Assert.Single(RuleDiff.Of(With("BBB-"), With("A")).Changes).Subject.Name);

        static Compilation With(string rating) =>
            EditedRules.Of("ida.yaml", "\"BBB-\"", "least")
            .Edit("ida.yaml", "\ndefine:\n", $"\ndefine:\n  least: '\"{rating}\"'\n").Compile();
    }

    [Fact]
    public void The_order_of_adjustments_matters()
    {
        const string Step = "      fee: { when: true, holding: holding * 0.999 }\n";
        var first = new EditedRules().Edit("lib/laspeyres.yaml", "      payments:\n", Step + "      payments:\n").Compile();
        var last = new EditedRules().Edit("lib/laspeyres.yaml", "\n    weight:", Step + "\n    weight:").Compile();
        Assert.Equal(ChangeKind.Reordered, Assert.Single(RuleDiff.Of(first, last).Changes).Kind);
    }

    [Fact]
    public void Titles_and_citations_are_listed_apart()
    {
        var diff = new EditedRules().Edit("ima.yaml", "title: Fixed-rate bonds", "title: Prefixados")
            .Edit("ida.yaml", "source: IDA §3.c", "source: IDA §4").Diff();
        Assert.Empty(diff.Changes);
        Assert.Equal(["IDA-Geral > rebalance > source: IDA §4", "IRF-M > title: Prefixados"],
            diff.Rewordings.Select(r => $"{r.Subject.Name}: {r.After.Lines[0]}"));
    }

    // 120 days after 5 January 2026 is 5 May.
    [Theory]
    [InlineData("8%", "RewritesThePast")]
    [InlineData("{ initially: 10%, from 2026-01-04: 8% }", "RewritesThePast")]
    [InlineData("{ initially: 10%, from 2026-01-05: 8% }", "ShortNotice")]
    [InlineData("{ initially: 10%, from 2026-05-04: 8% }", "ShortNotice")]
    [InlineData("{ initially: 10%, from 2026-05-05: 8% }", "InTime")]
    public void A_change_is_held_to_the_old_notice_period(string cap, string expected)
    {
        var diff = EditedRules.Of("ida.yaml", Cap, $"cap: {{ at: {cap},").Edit("ida.yaml", "120 days", "10 days").Diff();
        Assert.Equal([expected, "Exempt"],
            diff.Changes.Select(change => NoticeCheck.Of(diff, change, Day.Of(2026, 1, 5)).Verdict.ToString()));
    }
}
