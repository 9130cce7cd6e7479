using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tests.Language.Syntax;

public class RuleLimitsTests
{
    private const string Head = "language: 1\ncalendars: { plain: { weekend: Sunday } }\n";
    private const string Bonds = "tables: { bonds: { key: id, columns: { id: text, maturity: date } } }\n";
    private const string Holds = "universe: bonds, level: 1, holding: quantity";
    private const string Root = $"  i0: {{ {Holds}, quantity: 1, rebalance: monthly on day 1 }}\n";

    /// <summary>Each case gives words of its refusal, and the text of any file f0.yaml, f1.yaml and so on.</summary>
    private static readonly Dictionary<string, (string Refusal, Func<int, string> File)> Cases = new()
    {
        ["file size"] = ("limit of 1 MB", _ => Head + Repeat("#", 1_100_000)),
        ["all files"] = ("limit of 2 MB", n => $"{Head}use: f{n + 1}\n{Repeat("#", 800_000)}"),
        ["chain of imports"] = ("limit of 200", n => $"language: 1\nuse: f{n + 1}\n"),
        ["brackets in YAML"] = ("limit of 32 levels", _ => Head + "about: " + Repeat("[", 100_000)),
        ["indents in YAML"] = ("limit of 32 levels", _ => Lines(500, i => $"{Repeat(" ", i)}a:")),
        ["alias bomb"] = ("limit of 200000 values", _ => "a0: &a0 [x, x]\n" + Lines(40, i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]")),
        ["expression length"] = ("limit of 10000 characters", _ => Level("1" + Repeat(" + 1", 3_000))),
        ["all expressions"] = ("limit of 200000 characters", _ => Level("1", Lines(30, i => $"  d{i}: 1{Repeat(" ", 9_000)}+ 1"))),
        ["brackets"] = ("limit of 32", _ => Level(Repeat("(", 4_000) + "1" + Repeat(")", 4_000))),
        ["ifs"] = ("limit of 32", _ => Level(Repeat("if true then 1 else ", 400) + "1")),
        ["long sum"] = ("limit of 300 operations", _ => Level("1" + Repeat("+1", 4_900))),
        ["chain of definitions"] = ("limit of 300 operations", _ => Level("d2000", "  d0: 1\n" + Lines(2_000, i => $"  d{i}: d{i - 1}"))),
        ["chain of calls"] = ("limit of 300 operations",
            _ => Level("d999(1)", "  d0(x): x\n" + Lines(999, i => $"  d{i}(x): d{i - 1}(x)"))),
        ["doubling calls"] = ("limit of 500000 operations",
            _ => Level("d40(1)", "  d0(x): x\n" + Lines(40, i => $"  d{i}(x): d{i - 1}(x) + d{i - 1}(x + 1)"))),
        ["doubling dates"] = ("other dates than the limit of 10000",
            _ => Level("d40", "  d0: day(date)\n" + Lines(40, i => $"  d{i}: previous(d{i - 1}) + d{i - 1} at date - 2 bd"))),
        ["nested windows"] = ("limit of 10000 business days",
            _ => Level("sum(sum(day(date) over last 200 bd) + sum(year(date) over last 2 bd) over last 200 bd)")),
        ["indices"] = ("limit of 2000", _ => $"{Head}indices:\n" + Lines(2_001, i => $"  i{i}: {{ level: 1 }}")),
        ["chain of templates"] = ("limit of 64",
            _ => $"{Head}indices: {{ a: {{ extends: t999 }} }}\ntemplates:\n  t0: {{ level: 1 }}\n" + Lines(999,
                i => $"  t{i}: {{ extends: t{i - 1} }}")),
        ["chain of parts"] = ("limit of 64", _ => $"{Head}{Bonds}indices:\n{Root}" + Lines(999, i => $"  i{i}: {{ part of: i{i - 1} }}")),
        ["combinations, upwards"] = ("limit of 100",
            _ => $"{Head}{Bonds}indices:\n{Root}" + Lines(999, i => $"  i{i}: {{ {Holds}, combines: i{i - 1} }}")),
        ["combinations, downwards"] = ("limit of 100",
            _ => $"{Head}{Bonds}indices:\n" + Lines(999, i => $"  i{1000 - i}: {{ {Holds}, combines: i{999 - i} }}") + Root),
        ["chain of levels"] = ("limit of 100",
            _ => $"{Head}indices:\n  i0: {{ level: 1 }}\n" + Lines(999, i => $"  i{i}: {{ level: level of \"i{i - 1}\" }}")),
        ["wide template"] = ("limit of 500000 operations", _ => $"{Head}templates:\n  t:\n    level: 1\n    define:\n"
            + Lines(1_000, i => $"      d{i}: 1") + "indices:\n" + Lines(1_000, i => $"  i{i}: {{ extends: t }}")),
        ["columns"] = ("limit of 1000", _ => $"{Head}tables:\n  t:\n    columns:\n" + Lines(1_001, i => $"      c{i}: number")),
        ["holidays"] = ("limit of 2000",
            _ => "language: 1\ncalendars:\n  c:\n    weekend: Sunday\n    holidays:\n" + Lines(2_001, i => $"      h{i}: 1 May")),
        ["forms"] = ("limit of 32", _ => $"{Head}enumerations:\n  e:\n    values: a\n    also written:\n" + Lines(33, i => $"    - x{i}*")),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_limit_is_refused_once_and_by_name(string name)
    {
        var refusal = Assert.Single(Compile(Cases[name].File).Diagnostics);
        Assert.Equal("R009", refusal.Code);
        Assert.Contains(Cases[name].Refusal, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Errors_stop_at_a_hundred()
    {
        var diagnostics = Compile(_ => Level("1", Lines(5_000, i => $"  d{i}: unknown{i}"))).Diagnostics;
        Assert.Equal(101, diagnostics.Count);
        Assert.Contains("more errors than the limit of 100", diagnostics[^1].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Rules_just_within_the_limits_run()
    {
        Assert.Equal(1, LevelOf(Level(Repeat("abs(", 32) + "1" + Repeat(")", 32))));
        Assert.Equal(2024 + 140, LevelOf(Level("d140", "  d0: year(date)\n" + Lines(140, i => $"  d{i}: d{i - 1} + 1"))));
        Assert.Equal(2024, LevelOf(Level("d60", "  d0: year(date)\n" + Lines(60, i => $"  d{i}: (d{i - 1} + d{i - 1}) / 2"))));
    }

    [Fact]
    public void Shared_tests_and_nested_dates_take_no_exponential_time()
    {
        const string Flows = "cash flows: { flow: { of: bonds, last: maturity, amount: 1 } }\n";
        var tests = "  t0: flow.date > date\n" + Lines(60, i => $"  t{i}: t{i - 1} and t{i - 1}") + "  paid: sum(flow.amount where t60)\n";
        Assert.False(Compile(_ => $"{Head}{Bonds}{Flows}define:\n{tests}").HasErrors);
        Assert.True(ExpressionParser.Accepts(Repeat("a at b - (", 31) + "1" + Repeat(")", 31)));
    }

    private static double LevelOf(string rules)
    {
        var options = new RunOptions { From = new(2024, 3, 4), To = new(2024, 3, 5) };
        var result = OnASmallStack(() => Compilation.FromText(rules).Run(MarketData.Empty, options));
        return result.Indices[0].Levels[^1].Level;
    }

    private static Compilation Compile(Func<int, string> file) => OnASmallStack(() => Compilation.Compile(new SourceSet(["f0.yaml"],
        path => path is ['f', .. var number, '.', 'y', 'a', 'm', 'l'] ? file(int.Parse(number, provider: null)) : null)));

    private static T OnASmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, maxStackSize: 1 << 20);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }

    private static string Level(string expression, string definitions = null) =>
        $"{Head}indices:\n  a:\n    level: {expression}\n{(definitions is null ? "" : "define:\n" + definitions)}";

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(1, count).Select(i => line(i) + "\n"));
}
