using System.Text.Json;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Cli;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Tests.Cli;

public sealed class RunTests : IDisposable
{
    private readonly TestMarket sample = TestMarket.Sample(months: 3);

    public void Dispose() => sample.Dispose();

    [Fact]
    public void Without_data_it_shows_every_live_index_and_says_that_they_are_synthetic()
    {
        var run = Tool.Run("run").Expect(0);

        Assert.Equal(31, run.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length);
        Assert.All((string[])["IDA-Geral", "IDkA Pré 3M", "IMA-B 5+", "IRF-M P3", "TD2060"], name => Assert.Contains(name, run.Out));
        Assert.Contains("synthetic", run.Error);
    }

    [Fact]
    public void Out_gets_the_columns_that_scripts_rely_on()
    {
        var printed = sample.Run("--index", "imab5+", "--index", "idka pre 1a", "--out", sample["out"], "--format", "csv")
            .Expect(0).Out;

        Assert.Equal(printed, File.ReadAllText(sample["out/levels.csv"]));
        Assert.StartsWith("date,index,level,return_day,return_month,return_year,return_12m,return_24m,duration,pmr,convexity,yield,"
            + "redemption_yield,market_value,volatility,weight_in_geral\n2024-04-10,IMA-B 5+,1000.000000,,", printed);
        var portfolios = Csv.Read(sample["out/portfolios.csv"]);
        Assert.Equal(["date", "index", "id", "market_quantity", "quantity", "weight"], portfolios[0].Keys);
        Assert.Equal(["2024-04-10", "2024-04-15", "2024-05-15", "2024-06-17"], portfolios.Select(row => row["date"]).Distinct());
        Assert.All(portfolios.GroupBy(row => row["date"]), day => Assert.Equal(1, day.Sum(row => row.Number("weight")), 1e-12));
    }

    [Theory]
    [InlineData("previous(level)")]
    [InlineData("sum(quantity) at date - 40 bd otherwise none")]
    public void A_long_run_prints_the_same_whether_or_not_it_keeps_its_portfolios(string statistic)
    {
        var text = $"language: 1\nuse: [ida]\nindices:\n  Mine:\n    extends: IDA-DI\n    statistics:\n      x: {statistic}\n";
        string[] run = ["run", sample.Write("mine.yaml", text), "--from", "2025-01-02", "--format", "csv"];
        var printed = Tool.Run(run).Expect(0).Out;

        Assert.Equal(Tool.Run([.. run, "--out", sample["out"]]).Expect(0).Out, printed);
        Assert.All(Csv.Parse(printed).Skip(45), row => Assert.NotEqual("", row["x"]));
    }

    [Fact]
    public void Json_has_the_same_levels_as_csv()
    {
        var rows = JsonDocument.Parse(sample.Run("--index", "IRF-M", "--format", "json").Expect(0).Out).RootElement.EnumerateArray();
        var csv = Csv.Parse(sample.Run("--index", "IRF-M", "--format", "csv").Out);

        Assert.Equal(csv.Select(row => row.Number("level")), rows.Select(row => row.GetProperty("level").GetDouble()));
    }

    [Fact]
    public void Start_gives_the_level_and_its_history_and_later_rows_are_not_read()
    {
        var start = sample.Write("start.csv",
            "date,index,level\n2024-03-28,IRF-M,2000\n2024-04-10,irfm,2100\n2024-04-11,IRF-M,rubbish\n");
        var first = Csv.Parse(sample.Run("--index", "IRF-M", "--start", start, "--format", "csv").Expect(0).Out)[0];

        Assert.Equal(("2100.000000", "", "5.0000"), (first["level"], first["return_day"], first["return_month"]));
    }

    [Theory]
    [InlineData("lib/treasury.yaml", "48.80885", "58.80885")]
    [InlineData("lib/laspeyres.yaml", "trunc(sum(points), 6)", "trunc(sum(points), 1)")]
    public void An_edited_copy_of_the_rules_gives_another_result(string file, string old, string edited)
    {
        string[] options = [sample.Copy(Repository.Path("methodologies"), "rules"), "--index", "IRF-M", "--format", "csv"];
        var bundled = sample.Run(options[1..]).Expect(0).Out;
        Assert.Equal(bundled, sample.Run(options).Expect(0).Out);

        sample.Edit("rules/" + file, old, edited);
        Assert.NotEqual(Csv.Parse(bundled)[^1].Number("level"), Csv.Parse(sample.Run(options).Expect(0).Out)[^1].Number("level"));
    }

    [Fact]
    public void Stale_rates_get_one_note()
    {
        sample.Rewrite("bond_quotes", rows => rows.Where(row => !Regex.IsMatch(row, "^2024-05-0[78]")));

        var note = Assert.Single(sample.Run().Expect(0).Error.Split('\n'), line => line.Contains("repriced", StringComparison.Ordinal));
        Assert.Contains("on 2 days from 2024-05-07 to 2024-05-08", note);
    }

    [Fact]
    public void Quantities_that_no_row_has_renewed_for_a_whole_window_get_a_note()
    {
        Assert.DoesNotContain("E108", sample.Run().Expect(0).Error);

        sample.Rewrite("bond_quantities", rows => rows.Where(row => string.CompareOrdinal(row, "2024-05-11") < 0));
        Assert.Contains("note E108: IMA-B was rebalanced on 2024-06-17 with old quantities: bond_quantities has no row for any member "
            + "from 2024-05-11 to 2024-06-12", sample.Run("--index", "IMA-B 5").Expect(0).Error);
        Assert.DoesNotContain("IMA-B", sample.Run("--index", "IRF-M", "--index", "TD2060").Expect(0).Error);

        sample.Rewrite("bond_quantities", _ =>
            sample.Read("bonds").SelectMany(bond => new[] { $"2024-01-02,{bond["id"]},5", $"2024-06-12,{bond["id"]},6" }));
        Assert.Contains("IMA-B was rebalanced on 2024-05-15 with old",
            Tool.Run("run", "--data", sample.Data, "--index", "IMA-B", "--from", "2024-05-15").Expect(0).Error);
    }

    [Fact]
    public void Prices_without_rates_give_levels_and_a_price_of_zero_is_told()
    {
        sample.Rewrite("bond_quotes", rows => rows.Select(row => Regex.Replace(row, ",[^,]*,[^,]*$", row[9] == '0' ? ",,800" : ",,808")));
        var run = sample.Run("--index", "IRF-M", "--format", "csv").Expect(0);
        var second = Csv.Parse(run.Out)[1];

        Assert.Equal(("2024-04-11", "1010.000000", "", ""), (second["date"], second["level"], second["duration"], second["yield"]));
        Assert.Contains("had no rate", run.Error);

        sample.Rewrite("bond_quotes", rows => rows.Select(row => Regex.Replace(row, "^(2024-05-07,NTN-F.*,).*", "${1}0")));
        Assert.Matches("on 2024-05-07, NTN-F .* had a price of 0", sample.Run("--index", "IRF-M").Expect(0).Error);
    }

    [Theory]
    [InlineData("0.16", false)]
    [InlineData("0.0016", true)]
    public void A_quiet_month_of_inflation_is_not_taken_for_a_fraction(string rate, bool warns)
    {
        sample.WithTable("ipca_month", "date,rate", $"2024-05-07,{rate}");
        Assert.Equal(warns, sample.Run("--index", "IMA-B").Expect(0).Error.Contains("D040", StringComparison.Ordinal));
    }

    [Fact]
    public void An_operators_row_names_its_index_in_any_spelling_and_a_misspelt_one_is_told()
    {
        sample.WithTable("extraordinary_rebalancings", "date,index", "2024-05-07,td-2060", "2024-05-09,TD2006");
        var run = sample.Run("--index", "TD2060", "--out", sample["out"]).Expect(0);

        Assert.Equal(["2024-04-10", "2024-05-07"], Csv.Read(sample["out/portfolios.csv"]).Select(row => row["date"]));
        Assert.Matches(@"rebalancings\.csv:3:2: warning D045: .*'TD2006'[^\0]*did you mean 'TD2060'", run.Error);
    }

    [Fact]
    public void Without_a_first_day_the_error_is_the_one_that_a_later_start_does_not_mend()
    {
        sample.Rewrite("bond_quantities", rows => rows
            .Select(row => string.CompareOrdinal(row, "2024-04-10") < 0 ? "2024-04-10" + row[10..] : row)
            .DistinctBy(row => row[..row.LastIndexOf(',')]));
        sample.Rewrite("vna", rows => rows.Where(row => !row.Contains("LFT", StringComparison.Ordinal)));

        Assert.Contains("vna has no row for LFT", Tool.Run("run", "--data", sample.Data, "--index", "IMA-S").Expect(2).Error);
    }

    [Fact]
    public void When_every_index_lacks_tables_the_error_is_of_the_one_that_the_data_was_meant_for()
    {
        foreach (var file in Directory.GetFiles(sample.Data).Where(file => Regex.IsMatch(Path.GetFileName(file), "quant|curves|deb|rat")))
            File.Delete(file);

        Assert.Contains("needs tables that the data lacks: bond_quantities\n", sample.Run().Expect(2).Error);
    }

    [Fact]
    public void An_index_whose_data_begins_later_than_the_others_is_skipped()
    {
        sample.Rewrite("curves", rows => rows.Where(row => string.CompareOrdinal(row, "2024-05") > 0));

        Assert.Contains("(IDkA Pré 3M cannot start on 2024-04-10", sample.Run().Expect(0).Error);
        Assert.Contains("cannot start on 2024-04-10", sample.Run("idka").Expect(2).Error);
    }

    [Fact]
    public void Output_that_cannot_be_written_is_an_error_and_no_crash()
    {
        var error = new StringWriter();
        using var terminal = new Terminal(new FullDisk(), error);

        Assert.Equal(2, Application.Run(["list"], terminal));
        Assert.Contains("error C002: no space", error.ToString());
    }

    [Fact]
    public void An_empty_index_blames_quantities_of_zero_or_a_table_that_its_tests_lack()
    {
        sample.Rewrite("debenture_quantities", rows => rows.Select(row => row[..row.LastIndexOf(',')] + ",0"));
        AssertRefused(@"has no member: .*'quantity' is 0 for all \d+ that pass", "--index", "IDA-Geral");

        File.Delete(Path.Combine(sample.Data, "ratings.csv"));
        AssertRefused("has no member: .*the data has no table ratings", "--index", "IDA-Geral");
    }

    [Fact]
    public void A_debenture_at_a_price_of_zero_is_told()
    {
        Assert.DoesNotContain("price of 0", sample.Run("--index", "IDA-Geral").Expect(0).Error);

        sample.Rewrite("debenture_quotes", rows => rows.Select((row, i) =>
            i % 3 == 0 ? Regex.Replace(row, "^(2024-05-07,.*,)[^,]*(,[^,]*)$", "${1}0$2") : row));
        Assert.Matches("on 2024-05-07, .* had a price of 0", sample.Run("--index", "IDA-Geral").Expect(0).Error);
    }

    [Fact]
    public void Only_the_tables_of_the_chosen_indices_must_exist()
    {
        foreach (var table in (string[])["vna", "curves", "debentures", "ratings"])
            File.Delete(Path.Combine(sample.Data, table + ".csv"));

        Assert.Equal("", Csv.Parse(sample.Run("--index", "IRF-M", "--format", "csv").Expect(0).Out)[^1]["weight_in_geral"]);
        Assert.Contains("skipped IDA-Geral", sample.Run("ida", "pmr-floor").Expect(0).Error);
        Assert.Contains("curves or vertices", sample.Run("--index", "IDkA Pré 1A").Expect(2).Error);
    }

    [Theory]
    [InlineData("bond_quotes", "2024-05-07,NTN-B 2060-08-15,oops,", @"bond_quotes\.csv:2:\d+: error .*oops")]
    [InlineData("bond_quotes", "2024-05-07,NTN-B 2061-08-15,6,", @"bond_quotes\.csv:2:\d+: error .*NTN-B 2061-08-15")]
    [InlineData("bond_quotes", "2024-05-07,NTN-B 2060-08-15,1.25,", @"bond_quotes\.csv:\d+:\d+: error .*bond_quotes\.csv:2")]
    [InlineData("bond_quotes", "2023-05-05,NTN-B 2060-08-15,6,-1", @"bond_quotes\.csv:2:1: error .*a price is not negative.*price is -1")]
    [InlineData("bond_quantities", "2024-05-05,NTN-B 2060-08-15,-5", @"bond_quantities\.csv:2:1: error .*quantity is -5")]
    public void A_bad_row_is_named_and_nothing_is_written(string table, string row, string message)
    {
        sample.Rewrite(table, rows => [row, .. rows]);
        AssertRefused(message);
    }

    [Theory]
    [InlineData("ima", "vna", "2024-05-07,NTN-B",
        @"vna\.yaml:\d+:\d+: error E001: IMA-B on 2024-05-07: .* for NTN-B .*vna has no row for NTN-B on 2024-05-07")]
    [InlineData("ima", "vna", "2024-05-07,LFT", @"IMA-S on 2024-05-07: .* for LFT .*vna has no row for LFT on 2024-05-07")]
    [InlineData("idka", "curves", "2024-05-07,PRE", @"IDkA Pré 3M on 2024-05-07: .*curves has no row for PRE on 2024-05-07")]
    public void A_missing_value_names_the_rule_the_instrument_and_the_date(string rules, string table, string row, string message)
    {
        sample.Rewrite(table, rows => rows.Where(line => !line.StartsWith(row, StringComparison.Ordinal)));
        AssertRefused(message, rules);
    }

    [Theory]
    [InlineData("cannot go on to 2024-07-11: its data covers .* to 2024-07-10", "--to", "2024-07-11")]
    [InlineData("no index 'IMA-D'", "--index", "IMA-D")]
    [InlineData("IMA-C ended on 2021-04-01", "--index", "IMA-C")]
    [InlineData("--from is after --to", "--to", "2024-01-02")]
    [InlineData("year-month-day", "--to", "10/05/2024")]
    [InlineData("no option '--indx'", "--indx", "IMA-B")]
    public void Bad_options_are_refused(string message, params string[] options) => AssertRefused(message, options);

    [Theory]
    [InlineData("level: previous(level) / (day(date) - 15)", "must be above zero")]
    [InlineData("level: previous(level) + 1 / (day(date) - 15) otherwise 0", @"2024-04-15: .*division by zero, as 'day\(date\) - 15' is 0")]
    [InlineData("level: 1000 + sum(price at end_of_month(date))", "asks for the data of 2024-04-30")]
    [InlineData("where: maturity > 2090-01-01", "has no member")]
    [InlineData("cap: { at: 10%, per: type, price: price }", "needs at least 10 groups .*there are 2")]
    [InlineData("floor: { at: 9000, of: pmr, price: price }", "the floor is 9000")]
    public void A_rule_that_makes_no_sense_on_a_day_is_an_error(string rule, string message) =>
        AssertRefused(message, sample.Write("mine.yaml",
            $"language: 1\nuse: [ima]\nindices:\n  Mine:\n    extends: IRF-M\n    {rule}\n"));

    private void AssertRefused(string message, params string[] options)
    {
        var run = sample.Run([.. options, "--out", sample["out"]]).Expect(2);

        Assert.Matches(message, run.Error);
        Assert.Equal("", run.Out);
        Assert.False(Directory.Exists(sample["out"]));
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("no space");
    }
}
