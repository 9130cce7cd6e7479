using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Reports.Messages;
using NodaTime;

namespace Anbima.IndexDsl.Tests.Language.Syntax;

/// <summary>Seeded mutations of the bundled files. INDEXDSL_FUZZ_ROUNDS asks for more of them.</summary>
public class RuleFuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("INDEXDSL_FUZZ_ROUNDS"), out var rounds)
        ? rounds
        : 30;

    private static readonly string[] Pieces =
    [
        .. ExpressionTokenizer.Keywords, .. "()[]{},.:;#'\"\\&*!|>%@-+/^=<?~“–\t\n\r\0\u00a0\u0301\u2028\ud800".Select(typed => $"{typed}"),
        "0", "-1", "0.5", "1,5", "99999999999", "100%", "1950-01-01", "2149-12-31", "15/08/2060", "3 bd", "99999 bd", "0 days", "1 month",
        "\"\"",
        "date", "level", "holding", "quantity", "member", "next_rebalancing", "parts", "members", "count()", "previous(", "sum(", "rank(",
        "->",
        ": ", " #", "- ", "  ", ">-", "&a ", "*a", "{}", "[]", "---", "monthly on day 31", "every 1 day through date", "over last 2 bd",
    ];

    [Fact]
    public void A_mutated_rule_file_gives_a_result_or_a_diagnostic()
    {
        var (from, to) = (new LocalDate(2024, 5, 13), new LocalDate(2024, 5, 17));
        var options = new SampleOptions { From = from, To = to, Debentures = 40 };
        var market = new SampleMarket(options, Compilation.Bundled().Plan.Indices[0].Calendar.Actual).ToData();
        var texts = SourceSet.BundledLibraries.ToDictionary(path => path[SourceSet.BundledFolder.Length..], SourceSet.ReadFile);
        var users = SourceSet.Bundled.Roots.Select(path => path[SourceSet.BundledFolder.Length..]).Select(root =>
            (root, Compilation.Compile(new SourceSet([root], texts.GetValueOrDefault)).Documents.Select(file => file.Source.Path).ToList()))
                .ToList();

        var (refused, ran) = (0, 0);
        ForEachSeed(Rounds, random =>
        {
            var (root, files) = users[random.Next(users.Count)];
            var path = files[random.Next(files.Count)];
            return (Mutate(texts[path], random), texts[path], Try);

            void Try(string text)
            {
                var compilation =
                    Compilation.Compile(new SourceSet([root], wanted => wanted == path ? text : texts.GetValueOrDefault(wanted)));
                Assert.All(compilation.Diagnostics, found => Assert.NotEmpty(DiagnosticText.Render(found)));
                Assert.NotEmpty(DiagnosticJson.Render(compilation.Diagnostics));
                refused += compilation.HasErrors ? 1 : 0;
                CheckLayout(text);
                var result = compilation.Run(market, new RunOptions { From = from, To = to, IncludePortfolios = true });
                Assert.All(result.Indices.SelectMany(index => index.Levels), day => Assert.True(double.IsFinite(day.Level)));
                ran++;
            }
        });
        Assert.True(refused > 0 && ran > 0, $"{refused} refused, {ran} ran");
    }

    [Fact]
    public void A_mutated_expression_gives_a_term_or_a_diagnostic_and_keeps_its_meaning_in_the_usual_layout()
    {
        var compilation = Compilation.Bundled();
        var rules =
            compilation.Plan.Indices.SelectMany(index => compilation.Model.Scopes.Values.Single(scope => scope.Plan == index).Bound.Values
            .Concat(index.Rules.Values).SelectMany(rule => rule.Versions).Select(version => (index, version.Scalar.Text)))
            .DistinctBy(rule => rule.Text).ToList();
        ForEachSeed(20 * Rounds, random =>
        {
            var (index, original) = rules[random.Next(rules.Count)];
            return (Mutate(original, random), original, Try);

            void Try(string text)
            {
                var rule = compilation.Bind(index, text);
                var layout = new ExpressionLayout(text, rule.Versions[0].Scalar.Expression);
                Assert.Same(rule.Node, compilation.Bind(index, layout.OneLine).Node);
                Assert.Same(rule.Node, compilation.Bind(index, string.Join('\n', layout.Folded(20))).Node);
            }
        });
    }

    private static void CheckLayout(string text)
    {
        var formatted = Formatter.Format(new SourceText("a.yaml", text), RuleFileShape.File);
        Assert.Equal(formatted, Formatter.Format(new SourceText("a.yaml", formatted), RuleFileShape.File));
    }

    private static void ForEachSeed(int count, Func<Random, (string Text, string Original, Action<string> Try)> round)
    {
        var faults = new Dictionary<string, string>();
        for (var seed = 0; seed < count; seed++)
        {
            var (text, original, attempt) = round(new Random(seed));
            if (Record.Exception(() =>
                attempt(text)) is not (null or IndexDslException { Diagnostics: [{ Code: not Code.CannotFormat }, ..] }) and var fault)
            {
                faults.TryAdd($"{fault.StackTrace}",
                    $"seed {seed}: {string.Join('\n', text.Split('\n').Except(original.Split('\n')))}\n{fault}");
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
    }

    private static string Mutate(string text, Random random)
    {
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            // Swapping a word or a whole value for another often leaves the file valid, which takes the mutation into the engine.
            var pattern = random.Next(5) switch { 0 => @"[^\n]*\n|.+", 1 => "(?s).", 2 => "(?<=: ).+|^[^:]+$", _ => @"[\w%]+|[^\w\s]" };
            if (Regex.Matches(text, pattern) is not { Count: > 0 } parts)
                continue;
            var (part, other) = (parts[random.Next(parts.Count)], parts[random.Next(parts.Count)].Value);
            var piece = Pieces[random.Next(Pieces.Length)];
            var replacement = random.Next(7) switch
            {
                0 => "",
                1 => piece,
                2 => piece + part.Value,
                3 => "none",
                4 => other + part.Value,
                _ => other,
            };
            text = text[..part.Index] + replacement + text[(part.Index + part.Length)..];
        }

        return text;
    }
}
