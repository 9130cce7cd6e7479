using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>
/// The ledgers in release-1.0.0 were written by that release, from made-up data: never write them again. treasury.db has IRF-M under all
/// the bundled rules, up to 1 July 2024. A member is redeemed on that day, and another on 1 August.
/// </summary>
public sealed class EarlierReleaseTests : IDisposable
{
    private static readonly string Fixtures = Repository.Path("tests/Anbima.IndexDsl.Tests/Ledger/release-1.0.0");

    private readonly Desk desk = new();

    public EarlierReleaseTests() => File.Copy(Path.Combine(Fixtures, "treasury.db"), desk.Ledger);

    public void Dispose() => desk.Dispose();

    [Fact]
    public void With_its_own_rules_a_ledger_goes_on_as_that_release_did_and_says_once_that_there_are_corrections()
    {
        desk.Audit().Expect(0);
        desk.Command("explain", "--ledger", desk.Ledger, "--index", "IRF-M", "--date", "2024-07-01").Expect(0);
        Assert.Equal(new Outcome(0, "", ""), desk.Untouched(() => Publish("2024-07-01")));
        Assert.Matches("note L106: .*corrections.*\n.*'indexdsl publish ida idka ima pmr-floor td2060 --ledger",
            Publish("2024-07-02").Expect(0).Error);
        Assert.DoesNotContain("L106", Publish("2024-08-01").Expect(0).Error);

        // As release 1.0.0 prints them.
        var last = Csv.Parse(desk.Export("--from", "2024-08-01")).Single();
        Assert.Equal(("1010.376816", "10.9200112424471"), (last["level"], last["yield"]));
        Assert.Single(desk.Log().Split('\n'), line => line.Contains("L106"));
        desk.Audit().Expect(0);
    }

    [Theory]
    [InlineData("one")]
    [InlineData("all")]
    [InlineData("clone")]
    [InlineData("copy with Windows line ends")]
    [InlineData("copy with a comment")]
    public void With_the_bundled_rules_named_it_takes_them_from_its_next_day(string way)
    {
        string[] rules = way switch
        {
            "one" => ["ima"],
            "all" => ["ida", "idka", "ima", "pmr-floor", "td2060"],
            "clone" => [Repository.Path("methodologies")],
            "copy with a comment" => [CopyOfBundled(text => text + "# Ours.\n")],
            _ => [CopyOfBundled(text => text.ReplaceLineEndings("\r\n"))],
        };
        TakesTheCorrections(rules);
    }

    [Fact]
    public void An_old_copy_on_the_disk_is_told_of_and_its_replacement_is_taken()
    {
        var folder = CopyOfOldRules();
        File.Delete(desk.Ledger);
        Assert.Matches("L106.*\n.*replace .*treasury-index.yaml",
            Publish("2024-07-01", folder, "--index", "IRF-M", "--from", "2024-06-26").Expect(0).Error);
        TakesTheCorrections([CopyOfBundled(text => text)]);
    }

    [Fact]
    public void Copies_of_the_methodologies_without_their_libraries_are_taken()
    {
        var folder = CopyOfOldRules();
        File.Delete(desk.Ledger);
        Publish("2024-07-01", folder, "--index", "IRF-M", "--from", "2024-06-26").Expect(0);

        // As release 1.0.0 kept libraries that it found in its bundle.
        desk.Sql($"UPDATE rule_files SET path = replace(path, '{folder.Replace('\\', '/')}/lib/', '<bundled>/lib/')");
        Rehash(1, "");
        Directory.Delete(Path.Combine(CopyOfBundled(text => text), "lib"), recursive: true);
        TakesTheCorrections([folder]);
    }

    [Fact]
    public void A_file_that_uses_the_bundled_rules_takes_them_and_keeps_its_own_to_dates()
    {
        const string Own = "language: 1\nuse: [ima]\nindices:\n  Mine: { part of: IRF-M, where: months_left <= 24 }\n";
        var file = Path.Combine(CopyOfOldRules(), "mine.yaml");
        File.WriteAllText(file, Own);
        File.Delete(desk.Ledger);
        Publish("2024-07-01", file, "--from", "2024-06-26").Expect(0);

        var moved = desk.Write("mine.yaml", Own.Replace("24", "36"));
        Assert.Contains("where' was changed for Mine", Assert.Single(Refusals("2024-07-02", moved)));
        TakesTheCorrections([desk.Write("mine.yaml", Own)]);
    }

    [Theory]
    [InlineData("ima.yaml", "where: type in [\"LTN\", \"NTN-F\"]", "where: type = \"LTN\"", "where")]
    [InlineData("lib/treasury-index.yaml", "pmr: average(pmr)", "pmr: 2 * average(pmr)", "pmr")]
    public void An_undated_change_to_a_copy_is_refused_though_corrections_come_with_it(string file, string old, string edit, string rule)
    {
        var folder = CopyOfBundled(text => text);
        desk.Edit($"rules/{file}", old, edit);
        Assert.Contains($"{rule}' was changed for IRF-M", Assert.Single(Refusals("2024-07-02", folder)));
    }

    // The toy index. B has no quote on Monday 10 June, and one of 105 on the Saturday before.
    [Fact]
    public void A_call_that_used_a_row_of_a_closed_day_still_audits_and_explains()
    {
        File.Copy(Path.Combine(Fixtures, "saturday.db"), desk.Ledger, overwrite: true);
        desk.Edit("data/quotes.csv", "2024-06-10,B,100,", "2024-06-08,B,105,");
        desk.Untouched(() => desk.Publish("2024-06-10")).Expect(0);
        Assert.DoesNotContain("L104", desk.Publish("2024-06-12", "--force").Expect(0).Error);
        Assert.Equal([1000, 1030, 1000, 1000], desk.Levels());
        desk.Audit().Expect(0);
        desk.Command("explain", "--ledger", desk.Ledger, "--index", "Toy", "--date", "2024-06-10").Expect(0);
    }

    [Fact]
    public void A_call_that_this_release_computes_otherwise_is_put_down_to_its_release_and_the_ledger_goes_on()
    {
        desk.Sql("UPDATE levels SET level = 1001 WHERE call = 2");
        Rehash(2, (string)desk.Sql("SELECT hash FROM calls WHERE call = 1"));

        const string Caveat = "an earlier release, 1.0.0, made the call";
        Assert.Contains($"call 2: {Caveat}", desk.Audit().Expect(1).Out);
        Assert.Contains(Caveat, desk.Command("explain", "--ledger", desk.Ledger, "--index", "IRF-M", "--date", "2024-07-01")
            .Expect(2).Error);
        Assert.Contains(Caveat, Publish("2024-07-01").Expect(1).Error);
        Publish("2024-07-02").Expect(0);
    }

    private void TakesTheCorrections(string[] rules)
    {
        var (levels, portfolios) = (desk.Export(), desk.Export("--portfolios"));
        Assert.Equal(new Outcome(0, "", ""), desk.Untouched(() => Publish("2024-07-01", rules)));
        var told = Publish("2024-07-02", rules).Expect(0).Error;
        Assert.Contains("are taken from this call on", told);
        Assert.DoesNotContain("L106", told);
        Assert.DoesNotMatch("L103|L106", Publish("2024-08-01").Expect(0).Error);
        Assert.Equal(new Outcome(0, "", ""), desk.Untouched(() => Publish("2024-07-01")));

        Assert.Equal((levels, portfolios), (desk.Export("--to", "2024-07-01"), desk.Export("--portfolios", "--to", "2024-07-01")));
        var run = desk.Command(["run", .. rules, "--data", Path.Combine(Fixtures, "data"), "--index", Csv.Parse(levels)[0]["index"],
            "--from", "2024-06-26", "--to", "2024-08-01", "--format", "csv"]).Expect(0).Out;
        Assert.Equal(run.Split('\n')[^2], desk.Export().Split('\n')[^2]);
        Assert.Single(desk.Log().Split('\n'), line => line.Contains("rule change: release") && line.Contains("treasury-index.yaml"));
        desk.Audit().Expect(0);
    }

    private void Rehash(int lastCall, string previous)
    {
        var hash = new LedgerFile(desk.Ledger).Read(database => HashChain.Of(database, lastCall, previous));
        desk.Sql($"UPDATE calls SET hash = '{hash}' WHERE call = {lastCall}; UPDATE head SET hash = '{hash}'");
    }

    private Outcome Publish(string day, params string[] more) =>
        desk.Command(["publish", .. more, "--ledger", desk.Ledger, "--data", Path.Combine(Fixtures, "data"), "--date", day]);

    private IEnumerable<string> Refusals(string day, string rules) =>
        desk.Untouched(() => Publish(day, rules, "--force")).Expect(1).Error.Split('\n').Where(line => line.Contains("error L011"));

    private string CopyOfBundled(Func<string, string> edit)
    {
        var folder = desk.Copy(Repository.Path("methodologies"), "rules");
        foreach (var file in Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories))
            File.WriteAllText(file, edit(File.ReadAllText(file)));
        return folder;
    }

    private string CopyOfOldRules()
    {
        var files = new LedgerFile(desk.Ledger).Read(database =>
            database.Query("SELECT path, text FROM rule_files", row => (Path: row.GetString(0), Text: row.GetString(1))));
        foreach (var (path, text) in files)
            desk.Write(path.Replace("<bundled>", "rules"), text.ReplaceLineEndings("\r\n"));
        return desk["rules"];
    }
}
