using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Sources;
using static Anbima.IndexDsl.Tests.Data.TestTables;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>A large file is read in parts, side by side. Text in memory never is, so it shows what must come out.</summary>
public sealed class LargeFileTests
{
    private const int Late = 60_000;

    private static readonly string[] Rows =
    [
        .. Enumerable.Range(0, 72_000).Select(i =>
            $"{Day.First + i / 3};{(i % 3 == 0 ? "B" : i % 3 == 1 ? "AÇÃO" : "001")};{6 + i % 7}.5;{100_000 + i}.0625"),
    ];

    public static TheoryData<int, string> Edits => new()
    {
        { Late, Rows[Late] },
        { 100, "\n\n" + Rows[100] },
        { Late, "date;id;rate;price\n" + Rows[Late] },
        { Late, Rows[Late] + "\n" + Rows[5] },
        { Late, Rows[Late] + "\n" + Rows[5] + "1" },
        { 100, Rows[100] + "\r" + "2100-01-04;B;1.5;2.5" },
        { Late, "2100-01-04;B;1.5;2,5" },
        { Late, "2100-01-04;C;1.5;2.5" },
        { Late, "2100-01-04;B;1.5;2.5%" },
        { Late, "04/01/2100;B;1.5;2.5" },
        { Late, "2100-01-04;\"B\";1.5;2.5" },
    };

    [Theory]
    [MemberData(nameof(Edits))]
    public void Parts_give_the_rows_lines_and_messages_of_one_reading(int row, string replacement) =>
        AssertAlike(Rows.Select((line, i) => i == row ? replacement : line), "\n", "\n");

    [Theory]
    [InlineData("\r\n", "\r\n")]
    [InlineData("\n", "")]
    [InlineData("\r", "\r")]
    public void Any_line_ends_will_do(string between, string atTheEnd) => AssertAlike(Rows, between, atTheEnd);

    [Fact]
    public void Halves_with_different_decimal_marks_are_refused()
    {
        var parts = PartsOf(Rows);
        Assert.Equal(Environment.ProcessorCount > 1, parts.Count > 1);
        var cut = parts.Count > 1 ? parts[1].FirstLine - 2 : Late;

        Assert.Contains("D025", AssertAlike(Rows.Select((line, i) => i < cut ? line : line.Replace('.', ',')), "\n", "\n"));
    }

    [Fact]
    public void Packed_numbers_read_back()
    {
        var random = new Random(3);
        int[] numbers =
        [
            .. Enumerable.Range(0, 3000), .. Enumerable.Range(0, 3000).Select(i => 13_000 * i + random.Next(3)),
            .. Enumerable.Range(0, 3000).Select(_ => random.Next(TableLimits.Rows)), 0, 0, 0,
        ];
        var packed = new PackedNumbers(numbers);

        Assert.Equal(numbers, numbers.Select((_, i) => packed[i]));
    }

    private static IReadOnlyList<TextPart> PartsOf(string[] rows)
    {
        using var folder = new TempFolder();
        var path = folder.Write("quotes.csv", $"date;id;rate;price\n{string.Join('\n', rows)}\n");
        return TableSource.OfFile(path).Sheets("quotes", ReadOptions.Default).First().Parts;
    }

    private static string AssertAlike(IEnumerable<string> rows, string between, string atTheEnd)
    {
        var text = string.Join(between, rows.Prepend("date;id;rate;price")) + atTheEnd;
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["quotes.csv"], Encoding.UTF8.GetBytes(text));
        var file = new Dataset(WithBonds.Merge(MarketData.FromFolders(folder.Root)));
        var memory = new Dataset(WithBonds.WithText("quotes", folder["quotes.csv"], text));
        var shown = Show(file, Quotes);

        Assert.Equal(Show(memory, Quotes), shown);
        Assert.Equal(Lines(memory), Lines(file));
        return shown;

        static IEnumerable<int> Lines(Dataset data) => data.Loaded.Where(table => table.Schema == Quotes)
            .SelectMany(table => Enumerable.Range(0, table.Count / 97).Select(row => table.OriginOf(97 * row).Line));
    }
}
