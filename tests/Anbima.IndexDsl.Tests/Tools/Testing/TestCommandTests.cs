namespace Anbima.IndexDsl.Tests.Tools.Testing;

public sealed class TestCommandTests : IDisposable
{
    private const string Rules = """
        language: 1
        use: [lib/laspeyres]
        calendars: { week: { weekend: [Saturday, Sunday] } }
        tables:
          things: { key: id, columns: { id: text, size: number } }
          prices: { holds: on its date, daily: yes, key: id, columns: { date: date, id: things, price: number } }
        indices:
          Big:
            extends: laspeyres
            with: { price: prices.price, cash: 0 }
            universe: things
            rebalance: monthly on business day 1
            eligible: { large: size > 1, not huge: size < 100 }
            quantity: size
            share: 50%
            composition: { size: size }
        """;

    // A holds 1 / 3 of the value and rises by 1%, so the level goes to 1003.333333.
    private const string Shared = """
        language: 1
        rows:
          things: |
            id,size
            A,2
            B,4
            C,1
          prices: |
            date,id,price
            2024-04-01,A,100
            2024-04-02..2024-04-08,A,101
            2024-04-01..2024-04-08,B,100
        cases:
          my case:
            from: 2024-04-01

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("level: 1003")]
    [InlineData("level: 1_003.33")]
    [InlineData("level: 1003.3333330")]
    [InlineData("members: [B, A], left out: { C: large }")]
    [InlineData("weights: { A: 33.55%, B: 0.66, C: 0 }, shares: { A: 50%, C: 0% }")]
    [InlineData("quantities: { A: 1, C: 0 }, holdings: { B: 6.666667 }")]
    [InlineData("statistics: { return_day: 0.3333, return_12m: none }")]
    [InlineData("values: { price: { A: 101, C: none }, eligible/large: { C: no }, date + 1 bd: 2024-04-03, index_name: Big }")]
    [InlineData("composition: { size: { 2: { weight: 33.55% }, 4: { count: 1 } } }")]
    public void What_is_true_passes(string expected) =>
        Assert.StartsWith("1 passed in ", Test($"expect: {{ 2024-04-02: {{ {expected} }} }}").Expect(0).Out, StringComparison.Ordinal);

    [Theory]
    [InlineData("level: 1003.34", "level on 2024-04-02: expected 1003.34, got 1003.333333")]
    [InlineData("level: none", "expected none, got 1003.333333")]
    [InlineData("level: '1003,33'", "'1003,33' is not a number")]
    [InlineData("members: [A, C]", "expected [A, C], got [A, B]")]
    [InlineData("members: []", "not expected: A, B")]
    [InlineData("left out: { A: large }", "got a member")]
    [InlineData("left out: { C: not huge }", "got it left out by 'large'")]
    [InlineData("weights: { A: 0 }", "weight of A on 2024-04-02: expected 0, got 0.335548")]
    [InlineData("shares: { A: 75% }", "expected 75%, got 50%")]
    [InlineData("quantities: { A: 2 }", "expected 2, got 1")]
    [InlineData("quantities: { Z: 0 }", "has no instrument 'Z'")]
    [InlineData("holdings: { A: 1 }", "expected 1, got 3.333333")]
    [InlineData("statistics: { return_dya: none }", "did you mean 'return_day'?")]
    [InlineData("statistics: { return_12m: 0 }", "expected 0, got none")]
    [InlineData("values: { price: { C: 1 } }", "prices has no row for C on 2024-04-02")]
    [InlineData("values: { price: 101 }", "is per instrument of things")]
    [InlineData("values: { prise: { A: 101 } }", "'prise' is not defined")]
    [InlineData("values: { level / (level - level): none }", "got undefined")]
    [InlineData("values: { size > 3: { A: yes } }", "expected yes, got false")]
    [InlineData("composition: { size: { 2: { count: 1 } } }", "expected [2], got [2, 4]")]
    [InlineData("composition: { size: { 2: { count: 2 }, 4: { count: 1 } } }", "count of 2 on 2024-04-02: expected 2, got 1")]
    public void What_is_false_fails(string expected, string message)
    {
        var run = Test($"expect: {{ 2024-04-02: {{ {expected} }} }}").Expect(1);
        Assert.Contains(message, run.Out, StringComparison.Ordinal);
        Assert.Contains("0 passed, 1 failed", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failure_is_at_the_expected_value() => Assert.Contains(
        "big.test.yaml:18:16: error T001: my case: level on 2024-04-02: expected 1004, got 1003.333333\n",
        Test("expect:\n  2024-04-02:\n    level: 1004").Expect(1).Out, StringComparison.Ordinal);

    [Theory]
    [InlineData("tolerance: 0.333333\nexpect: { 2024-04-02: { level: 1003 } }", 0, "1 passed")]
    [InlineData("tolerance: 0.3\nexpect: { 2024-04-02: { level: 1003 } }", 1, "expected 1003 within 0.3")]
    [InlineData("start: 300\nexpect: { 2024-04-02: { level: 301.000000 } }", 0, "1 passed")]
    [InlineData("expect: { 2024-04-06: { members: [] } }", 1, "2024-04-06 is not a business day")]
    [InlineData("expect: { 2024-04-09: { level: 1000 } }", 1, "cannot go on to 2024-04-09")]
    [InlineData("to: 2024-04-09\nerror: [E005, cannot go on]", 0, "1 passed")]
    [InlineData("to: 2024-04-09\nerror: no member", 1, "expected an error with 'no member', got E005")]
    [InlineData("error: no member", 1, "got none")]
    [InlineData("rows:\n  prices: |\n    date,id,price\n\n    2024-04-02,C,x\nexpect: { 2024-04-02: { level: 1 } }", 1, "yaml:20:")]
    [InlineData("rows:\n  prices: |\n    date,id\n    2024-04-02,C\nexpect: { 2024-04-02: { level: 1 } }", 1, "big.test.yaml:18:")]
    [InlineData("rows:\n  prices: |\n    id;date;price\n    C;2024-04-02;7\nexpect: { 2024-04-02: { values: { price: { C: 7 } } } }",
        0, "1 passed")]
    [InlineData("", 2, "T004: 'my case' expects nothing")]
    [InlineData("error: []", 2, "T004")]
    [InlineData("expect: {}", 2, "T004")]
    [InlineData("expect: { 2024-04-02: { weights: {} } }", 2, "T004: 'weights' expects nothing")]
    [InlineData("expect: { 2024-04-02: { levle: 1 } }", 2, "did you mean 'level'?")]
    [InlineData("expect: { 02/04/2024: { level: 1 } }", 2, "'02/04/2024' is not a date")]
    [InlineData("expect: { 2024-03-28: { level: none } }", 2, "outside the case's days")]
    [InlineData("error: x\nexpect: { 2024-04-02: { level: 1 } }", 2, "not both")]
    [InlineData("error: x\nindex: Bgi", 2, "did you mean 'Big'?")]
    [InlineData("error: x\nstart: -1", 2, "'-1' is not a number above zero")]
    [InlineData("error: folder\ndata: nowhere", 2, "there is no folder")]
    [InlineData("error: x\nrows:\n  price: |\n    date,id,price", 2, "did you mean 'prices'?")]
    [InlineData("error: x\nrows:\n  prices:\n    date,id,price\n    2024-04-02,C,1", 2, "write 'prices: |'")]
    [InlineData("error: x\nrows:\n  prices: |\n    date,id,price\n    2024-04-03..2024-04-02,C,1", 2, "big.test.yaml:20:1: error T005")]
    public void A_case_ends_as_it_should(string keys, int exit, string message)
    {
        var run = Test(keys).Expect(exit);
        Assert.Contains(message, exit == 2 ? run.Error : run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_file_a_test_file_and_their_folder_name_the_same_cases()
    {
        var once = Test("expect: { 2024-04-02: { level: 1003 } }").Out;
        Assert.Equal(once, Tool.Run("test", folder["big.test.yaml"]).Expect(0).Out);
        Assert.Equal(once, Tool.Run("test", folder.Root, folder["big.yaml"]).Expect(0).Out);
    }

    [Fact]
    public void Finding_no_case_is_an_error()
    {
        var rules = folder.Write("big.yaml", Rules);
        Assert.Contains("T003", Tool.Run("test", rules).Expect(2).Error, StringComparison.Ordinal);
        Assert.Contains("T003", Tool.Run("test", folder.Root).Expect(2).Error, StringComparison.Ordinal);
        folder.Write("big.test.yaml", "language: 1\ncases: {}");
        Assert.Contains("T003", Tool.Run("test", rules).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manuals_example_passes()
    {
        folder.Copy(Repository.Path("methodologies"), "copy");
        var example = File.ReadAllText(Repository.Path("docs/testing.md")).Split("```yaml\n")[1].Split("```")[0];
        var run = Tool.Run("test", folder.Write("copy/ima.test.yaml", example)).Expect(0);
        Assert.StartsWith("2 passed in", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_path_the_bundled_cases_run()
    {
        var lines = Tool.Run("test").Expect(0).Out.TrimEnd().Split('\n');
        Assert.Contains(lines, line => line.EndsWith(" passed in <bundled>/td2060.test.yaml", StringComparison.Ordinal));
        Assert.Matches(@"^\d{3} passed in all$", lines[^1]);
    }

    [Theory]
    [InlineData("pmr-floor", "pmr-floor.yaml", "minimum_pmr: 780", "minimum_pmr: 779", "IRF-M P2 drops the shortest bond")]
    [InlineData("td2060", "lib/treasury-index.yaml", "date - 3 bd", "date - 2 bd", "the coupon is reinvested")]
    public void A_changed_rule_fails_its_case(string methodology, string file, string old, string replacement, string failing)
    {
        folder.Copy(Repository.Path("methodologies"), "copy");
        folder.Edit($"copy/{file}", old, replacement);
        Assert.Contains($"T001: {failing}", Tool.Run("test", folder[$"copy/{methodology}.yaml"]).Expect(1).Out, StringComparison.Ordinal);
    }

    private Outcome Test(string keys)
    {
        folder.Write("big.test.yaml", Shared + "    " + keys.Replace("\n", "\n    ", StringComparison.Ordinal) + "\n");
        return Tool.Run("test", folder.Write("big.yaml", Rules));
    }
}
