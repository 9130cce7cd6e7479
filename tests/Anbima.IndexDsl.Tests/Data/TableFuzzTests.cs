using System.Globalization;
using System.Text;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Seeded mutations of good files. The only outcomes are a table without stray NaN, or a diagnostic.</summary>
public sealed class TableFuzzTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("INDEXDSL_FUZZ_ROUNDS") ?? "1000", CultureInfo.InvariantCulture);

    private static readonly string[] Pieces =
        ["\"", ",", ";", "\t", "\n", "\r", ".", "-", "%", "(", ")", "$", "'", " ", "/", ":", "e", "E+30", "0", "9999999", "\0", "\uFEFF",
            "ç"];

    [Fact]
    public void Text_files() => Run(Rounds, (random, round) =>
    {
        var encoding = TestTables.EncodingOf(random.GetItems(["utf-8", "utf-8", "utf-16", "windows-1252"], 1)[0]);
        var forms = SavedFormsTests.Forms.Cast<object[]>().ToArray();
        var bytes = encoding.GetBytes(Mutate((string)forms[round % forms.Length][0], random));
        return round % 5 == 0 ? Corrupt(bytes, random) : bytes;
    });

    [Fact]
    public void Workbooks() => Run(Rounds / 5, (random, round) =>
    {
        var parts = Xlsx.Parts(("a", WorkbookReadingTests.Varied));
        var name = random.GetItems([.. parts.Keys], 1)[0];
        parts[name] = Mutate(parts[name], random);
        return round % 5 == 0 ? Corrupt(Xlsx.Zip(parts), random) : Xlsx.Zip(parts);
    });

    [Fact]
    public void Parquet_files() => Run(Rounds, (random, _) => Corrupt(ParquetTests.Quotes(), random));

    private static void Run(int rounds, Func<Random, int, byte[]> make)
    {
        var refused = 0;
        for (var round = 0; round < rounds; round++)
        {
            var bytes = make(new Random(round), round);
            var crash = Record.Exception(() => refused += TestTables.Load(bytes).Contains(": error D", StringComparison.Ordinal) ? 1 : 0);
            Assert.True(crash is null, $"round {round}: {crash}");
        }

        Assert.InRange(refused, rounds / 10, rounds - 1);
    }

    private static string Mutate(string text, Random random)
    {
        var mutant = new StringBuilder(text);
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(mutant.Length + 1);
            var length = Math.Min(random.Next(6), mutant.Length - at);
            _ = random.Next(3) switch
            {
                0 => mutant.Remove(at, length),
                1 => mutant.Insert(random.Next(mutant.Length), mutant.ToString(at, length)),
                _ => mutant.Insert(at, Pieces[random.Next(Pieces.Length)]),
            };
        }

        return mutant.ToString();
    }

    private static byte[] Corrupt(byte[] bytes, Random random)
    {
        bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }
}
