using System.Globalization;
using System.Text.RegularExpressions;

namespace Anbima.IndexDsl.Tests.Methodologies;

/// <summary>The bundled alerts on whole markets: quiet on the data as it is, and not on a slip that matters.</summary>
public sealed class SlipTests
{
    private static readonly string[] Treasury =
        ["IRF-M", "IRF-M 1", "IRF-M 1+", "IRF-M P2", "IMA-B", "IMA-B 5", "IMA-B 5+", "IMA-B 5 P2", "IMA-S", "IMA-Geral"];

    private static readonly string[] Ida = ["IDA-Geral", "IDA-DI", "IDA-IPCA Infraestrutura", "IDA-IPCA ex-Infraestrutura"];
    private static readonly string[] Fixed = ["IDkA Pré 3M", "IDkA Pré 1A", "IDkA Pré 2A", "IDkA Pré 3A", "IDkA Pré 5A"];
    private static readonly string[] Real = ["IDkA IPCA 2A", "IDkA IPCA 5A", "IDkA IPCA 10A", "IDkA IPCA 30A"];

    private readonly List<string> untold = [];
    private int slips, material, stopped;

    [ReferenceFact]
    public void No_slip_in_the_real_data_moves_a_level_by_a_basis_point_untold()
    {
        var random = new Random(11);
        foreach (var (from, to) in new[] { ("2020-03-02", "2020-04-30"), ("2022-08-01", "2022-09-30"), ("2024-06-10", "2024-08-09") })
            Try(Market(from, to, Treasury, "treasury"), 24, random, kinds => kinds.OfTreasury);
        Try(Market("2026-05-15", "2026-06-01", [.. Treasury.Except(["IRF-M P2"])], "treasury-2026"), 24, random, kinds => kinds.OfTreasury);
        Try(Market("2026-06-01", "2026-06-12", Ida, "debentures"), 56, random, kinds => kinds.OfDebentures);
        Try(Market("2025-01-10", "2025-04-01", Real, "curves-2025", "inflation"), 24, random, kinds =>
            [.. kinds.OfCurves, .. kinds.OfInflation]);
        Try(Market("2025-04-01", "2025-08-29", Fixed, "curves-2025"), 24, random, kinds => kinds.OfCurves);

        Assert.True(untold.Count == 0, string.Join('\n', untold));
        var stated = Regex.Match(Page, @"(\d+) seeded slips.*? (\w+) of them move a level.*? (\w+) stop `publish`").Groups.Values.Skip(1);
        Assert.Equal([$"{slips}", $"{material}", $"{stopped}"], stated.Select(count => count.Value));

        static SlippedMarket Market(string from, string to, string[] indices, params string[] folders) =>
            new(from, to, indices, Array.ConvertAll(folders, ReferenceData.Path));
    }

    [Fact]
    public void Nor_does_one_in_the_sample_market()
    {
        using var sample = TestMarket.Sample(seed: 3, months: 2);
        var random = new Random(7);
        Try(new SlippedMarket("2024-04-10", "2024-06-10", Treasury, sample.Data), 24, random, kinds => kinds.OfTreasury);
        Try(new SlippedMarket("2024-04-10", "2024-06-10", Ida, sample.Data), 20, random, kinds => kinds.OfDebentures[..5]);
        Try(new SlippedMarket("2024-04-10", "2024-06-10", [.. Fixed, .. Real], sample.Data), 12, random, kinds => kinds.OfCurves);

        Assert.True(untold.Count == 0, string.Join('\n', untold));
        Assert.InRange(material, 25, slips);
    }

    [ReferenceTheory]
    [InlineData("treasury", "--from 2020-02-03 --to 2025-04-01")]
    [InlineData("treasury-2026", "--from 2026-05-04 --to 2026-06-01")]
    [InlineData("treasury-2026", "--index IMA-B --index IMAB5 --index IMAB5+")]
    [InlineData("debentures", "")]
    [InlineData("curves-2025", "")]
    [InlineData("curves-2025 inflation", "--to 2025-04-01")]
    public void Real_data_raises_nothing_grave_and_at_most_a_screen_of_the_rest(string folders, string options) =>
        AssertQuiet([.. folders.Split(' ').SelectMany(folder => new[] { "--data", ReferenceData.Path(folder) }),
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    [Fact]
    public void Nor_does_the_sample_market() => AssertQuiet([]);

    private static string Page => File.ReadAllText(Repository.Path("docs/alerts.md")).ReplaceLineEndings(" ");

    private static void AssertQuiet(string[] options)
    {
        var run = Tool.Run(["run", "--strict", .. options]).Expect(0);
        Assert.InRange(run.Error.Count(typed => typed == '\n'), 0, 24);
    }

    private void Try(SlippedMarket market, int count, Random random, Func<Slips, Func<string>[]> kindsOf)
    {
        var clean = market.Run();
        var told = SlippedMarket.Told(clean);
        for (int i = 0, enough = slips + count; slips < enough; i++)
        {
            var copy = market.Copy();
            var kinds = kindsOf(new Slips(random, copy));
            if (Slips.Make(kinds[i % kinds.Length]) is not { } slip)
                continue;
            slips++;
            try
            {
                var run = copy.Run();
                if (SlippedMarket.Gap(clean, run) is not (>= 1 and var gap))
                    continue;
                material++;
                stopped += run.Notes.Any(note => note.IsGrave) ? 1 : 0;
                if (SlippedMarket.Told(run).IsSubsetOf(told))
                    untold.Add(string.Create(CultureInfo.InvariantCulture, $"{gap:F1} bp: {slip}"));
            }
            catch (IndexDslException)
            {
                (material, stopped) = (material + 1, stopped + 1);
            }
        }
    }
}
