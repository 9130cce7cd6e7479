using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests;

public class ArchitectureTests
{
    private static readonly string Engine = Repository.Path("src/Anbima.IndexDsl");

    [Fact]
    public void The_engine_names_no_market()
    {
        var market = new Regex(@"\b(ANBIMA|IMA|IDA|IDkA|IRF|TD2060|NTN|LTN|LFT|IPCA|IGP|VNA|PMR|Selic|252|780"
            + @"|[Dd]ebentures?|[Tt]reasury|[Ll]aspeyres|[Cc]oupons?)\b");
        var lines = Sources(Engine).SelectMany(file => File.ReadLines(file).Select(line => $"{Path.GetFileName(file)}: {line}")).ToList();

        Assert.True(lines.Count > 1000);
        Assert.Empty(lines.FindAll(market.IsMatch));
    }

    [Theory]
    [InlineData("Values", "Calendars", "Tables", "Functions", "Syntax", "Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Calendars", "Tables", "Functions", "Syntax", "Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Tables", "Functions", "Syntax", "Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Functions", "Syntax", "Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Syntax", "Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Planning", "Binding", "Evaluation", "Running")]
    [InlineData("Binding", "Evaluation", "Running")]
    [InlineData("Evaluation", "Binding", "Running")]
    [InlineData("Running", "Binding")]
    public void Dependencies_point_one_way(string folder, params string[] later)
    {
        var used = Sources(Path.Combine(Engine, folder))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"using (?:static )?Anbima\.IndexDsl\.(\w+)"));

        Assert.Empty(used.Select(match => match.Groups[1].Value).Intersect(later));
    }

    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Where(file => !Regex.IsMatch(file, @"[/\\](obj|bin)[/\\]"));
}
