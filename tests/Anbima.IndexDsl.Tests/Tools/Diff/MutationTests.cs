using System.Globalization;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Feeds.Sample;
using Anbima.IndexDsl.Language.Formatting;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Tools.Diff;
using NodaTime;
using Xunit.Abstractions;

namespace Anbima.IndexDsl.Tests.Tools.Diff;

/// <summary>Edits the bundled rule files at random, and holds the comparison to what the engine then computes.</summary>
public partial class MutationTests(ITestOutputHelper output)
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("INDEXDSL_MUTATIONS") ?? "45", CultureInfo.InvariantCulture);
    private static readonly LocalDate From = new(2024, 4, 30), To = new(2024, 6, 5);
    private static readonly string[][] Families = [["ima.yaml", "pmr-floor.yaml", "td2060.yaml"], ["ida.yaml"], ["idka.yaml"]];

    private static readonly (string Pattern, string[] Replacements)[] Swaps =
    [
        (" <= ", [" > ", " < "]), (" >= ", [" < "]), (" > ", [" <= "]), (" = ", [" != "]), (" and ", [" or "]), (" or ", [" and "]),
            ("not ", [""]),
        (" \\+ ", [" - "]), (" \\* ", [" / "]), ("trunc", ["round"]), ("min\\(", ["max("]), ("\"NTN-B\"|\"LTN\"|\"LFT\"", ["\"NTN-F\""]),
        ("percent", ["number"]), ("highest", ["lowest"]), (@"part of: [\w-]+", ["part of: IMA-S", "part of: IDA-DI"]), (", IMA-S", [""]),
        (@"\d{4}-\d\d-\d\d", ["2024-05-20"]),
    ];

    [Fact]
    public void Whenever_results_differ_a_change_reaches_that_index_by_that_day()
    {
        var calendar = new EditedRules().Original.Plan.Indices[0].Calendar.Actual;
        var market = new SampleMarket(new SampleOptions { From = From, To = To, Debentures = 40 }, calendar).ToData();
        var baselines = Families.ToDictionary(roots => roots, roots => Run(new EditedRules(roots).Original, market));
        var (random, compiled, differing) = (new Random(2026), 0, 0);

        // Many lines are alerts, or serve other markets. It goes on until enough edits have had an effect.
        while (compiled < Rounds || (differing < Rounds / 3 && compiled < 2 * Rounds))
        {
            var family = Families[compiled % Families.Length];
            var (draft, baseline) = (new EditedRules(family), baselines[family]);
            var edits = string.Join("\n", Enumerable.Range(0, 1 + random.Next(2)).Select(_ => Mutate(draft, random)));
            if (draft.Compile() is not { HasErrors: false } rules)
                continue;
            compiled++;
            var reaches = RuleDiff.Of(draft.Original, rules).Changes.SelectMany(change => change.Reaches).ToList();
            if (Run(rules, market) is not { } results)
            {
                Assert.True(reaches.Count > 0, $"the run fails, but no change is reported after\n{edits}");
                continue;
            }

            var differences = baseline.Keys.Union(results.Keys)
                .Where(key => baseline.GetValueOrDefault(key) != results.GetValueOrDefault(key)).ToList();
            differing += differences.Count > 0 ? 1 : 0;
            foreach (var (index, effect, day) in differences)
            {
                // An index that can no longer start, or whose data is no longer enough, is skipped, and so lacks every day.
                var isSkipped = !results.Keys.Any(key => key.Index == index);
                Assert.True(reaches.Exists(reach => reach.Index == index
                        && (isSkipped ? reach.Effect >= ChangeEffect.Input : reach.Effect >= effect && !(reach.From > day))),
                    $"{index} differs in its {effect} on {day}, and no change reaches it, after\n{edits}");
            }
        }

        output.WriteLine($"{differing} of {compiled} mutations changed results");
        Assert.True(differing >= Rounds / 3, $"only {differing} of {compiled} mutations changed results");
    }

    [Fact]
    public void Another_layout_and_then_fmt_are_no_change()
    {
        var (draft, random) = (new EditedRules(), new Random(7));
        foreach (var (file, text) in draft.Files.ToList())
            draft.Files[file] = Regex.Replace(text, @" (\*|/|<=|>=) (?!\()", sign => random.Next(2) == 0 ? sign.Groups[1].Value
                : $"  {sign.Value} ");
        var untidy = new Dictionary<string, string>(draft.Files);
        Assert.Empty(draft.Diff().Changes);

        foreach (var (file, text) in untidy)
            draft.Files[file] = Formatter.Format(new SourceText(file, text), RuleFileShape.File);
        Assert.NotEqual(untidy, draft.Files);
        Assert.Empty(draft.Diff().Changes);
        Assert.Empty(draft.Diff().Rewordings);
    }

    [Fact]
    public void Renaming_definitions_is_no_change()
    {
        // Columns, statistics and keys are names that data and readers know, so a definition that shares one keeps it.
        var passages =
            new ComparedVersion(new EditedRules().Original).Entries.ToLookup(fileEntry =>
                fileEntry.Parent?.Entry.Name == "define", fileEntry =>
            fileEntry.Entry.Name.Split('(')[0]);
        var (random, names) = (new Random(11), passages[true].Except(passages[false]).ToArray());
        for (var round = 0; round < 3; round++)
        {
            var draft = new EditedRules();
            foreach (var name in random.GetItems(names, 40).Distinct())
            {
                foreach (var (file, text) in draft.Files.ToList())
                    draft.Files[file] = Regex.Replace(text, $@"(?<![\w""]){name}(?![\w""])", match => IsInAKey(text, match) ? name
                        : $"{name}_{round}");
            }

            Assert.NotEqual(new EditedRules().Files, draft.Files);
            Assert.Empty(draft.Diff().Changes);
        }

        // The words of an alert are shown to the operator, and so are not a name.
        static bool IsInAKey(string text, Match match)
        {
            var start = text.LastIndexOf('\n', match.Index) + 1;
            var words = Regex.Match(text[start..], @"^ *[^\s:(]+ [^\n:(]*:(?=\s)");
            return words.Success && match.Index < start + words.Length;
        }
    }

    private static string Mutate(EditedRules draft, Random random)
    {
        var places = draft.Files.OrderBy(file => file.Key, StringComparer.Ordinal)
            .SelectMany(file => file.Value.Split('\n').Select((line, i) => (File: file.Key, Row: i, Line: line)))
            .Where(place => !Prose().IsMatch(place.Line)).ToList();
        while (true)
        {
            var (file, row, line) = places[random.Next(places.Count)];
            var (pattern, replacements) = Swaps[random.Next(Swaps.Length)];
            var edited = random.Next(20) switch
            {
                0 => "",
                1 or 2 => Number().Replace(line, Bump, 1),
                3 or 4 => PlainRule()
                    .Replace(line, rule =>
                    $"{rule.Groups[1]}{{ initially: '{rule.Groups[2]}', "
                    + $"from 2024-05-20: '{Number().Replace(rule.Groups[2].Value, Bump, 1)}' }}"),
                _ => new Regex(pattern).Replace(line, replacements[random.Next(replacements.Length)], 1),
            };
            if (edited == line)
                continue;
            var lines = draft.Files[file].Split('\n');
            lines[row] = edited;
            draft.Files[file] = string.Join('\n', lines);
            return $"{file}:{row + 1}: {line} => {edited}";
        }

        string Bump(Match number) =>
            (int.Parse(number.Value, CultureInfo.InvariantCulture) + 1 + random.Next(2)).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Every result as text, by index, kind and day; null if the run fails.</summary>
    private static Dictionary<(string Index, ChangeEffect Effect, Day Day), string> Run(Compilation rules, MarketData market)
    {
        try
        {
            var results = new Dictionary<(string, ChangeEffect, Day), string>();
            foreach (var index in rules.Run(market, new RunOptions { From = From, To = To, IncludePortfolios = true }).Indices)
            {
                var members = index.Portfolios.ToLookup(member => member.Date);
                foreach (var day in index.Levels)
                {
                    results[(index.Name, ChangeEffect.Calculation, Day.Of(day.Date))] =
                        $"{day.Level} {string.Concat(members[day.Date].Select(m => (m.Id, m.MarketQuantity, m.Quantity)))}";
                    results[(index.Name, ChangeEffect.Statistics, Day.Of(day.Date))] =
                        $"{string.Concat(day.Statistics)} {string.Join(' ', members[day.Date].Select(m => m.Weight))}";
                }
            }

            return results;
        }
        catch (IndexDslException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^\s*(#|about:|source:|title:|language:|$)")]
    private static partial Regex Prose();

    [GeneratedRegex(@"(?<![\w.§-])\d{1,4}(?![\w-])")]
    private static partial Regex Number();

    [GeneratedRegex(@"^(\s+[\w ()]+: )([^{>'#]*\d[^{'#]*)$")]
    private static partial Regex PlainRule();
}
