using System.Buffers;
using System.Globalization;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds;
using Anbima.IndexDsl.Feeds.Import;
using static Anbima.IndexDsl.Tests.Feeds.MadeUpFiles;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>Mutated files give a result or a diagnostic. INDEXDSL_FUZZ_ROUNDS raises the number of rounds.</summary>
public class ImportFuzzTests
{
    /// <summary>A name that tells a day, a series of the central bank and an IDA index.</summary>
    private const string Name = "db240312 sgs_1178 IDA_GERAL.txt";

    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("INDEXDSL_FUZZ_ROUNDS") ?? "300", CultureInfo.InvariantCulture);

    private static readonly SearchValues<byte> CellEdges = SearchValues.Create("@;'\"<>:}\r\n"u8);

    private static readonly string[] Splinters =
    [
        "@", ";", ",", ".", "\"", "'", "\r\n", "\0", " ", "-", "--", "N/D", "0", "-100", "99999999999999", "0,0000000000000000000000001",
        "1E99", "1E-30", "<", ">", "&#0;", "&a;", "<td>", "</table>", "=", "01/01/1951", "31/12/2148", "31/12/9999", "29/02/2023",
        "16/03/2024", "15/08/2026", "TOTAL", "NTN-C", "ÿ", "", "{", "}", "[", "]", ":", "null", "\\ud800", "(#)",
    ];

    [Fact]
    public void Made_up_files() => Fuzz(Rounds,
        [.. new[] { Prices(), Portfolios(), Summary, Xml, Page(), Curves(), Debentures(), Registry, Indicators() }.Select(Bytes)]);

    [Fact]
    public void Made_up_replies() => Fuzz(2 * Rounds, [.. MadeUpReplies.All.Select(Bytes)]);

    [ReferenceFact]
    public void Real_files() => Fuzz(Rounds / 5,
        [.. Directory.GetFiles(ReferenceData.Path("raw"), "*", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(ReferenceData.Path("downloads"))).Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes).Where(bytes => bytes.Length < 260_000)]);

    private static void Fuzz(int rounds, byte[][] originals)
    {
        using var temp = new TempFolder();
        var (importer, imported) = (new Importer(BundledRules.Instance), 0);
        for (var round = 0; round < rounds; round++)
        {
            var random = new Random(round);
            var bytes = originals[round % originals.Length];
            for (var edits = 1 + random.Next(3); edits > 0 && bytes.Length > 0; edits--)
                bytes = Mutate(bytes, random);
            File.WriteAllBytes(temp[Name], bytes);

            // Rounds share a folder, so that each also reads what the ones before it wrote.
            var options = new ImportOptions(temp[$"data{round / 10}"], null, Replace: true, ReadOptions.Default);
            var failure = Record.Exception(() => importer.Import([temp[Name]], options));
            Assert.True(failure is null or IndexDslException, $"round {round}: {failure}");
            Assert.False(failure is IndexDslException { Diagnostics: [{ Code: ['D', ..], File: { } file }, ..] }
                && file.StartsWith(options.Folder, StringComparison.Ordinal),
                $"round {round}: an import wrote what cannot be read: {failure?.Message}");
            imported += failure is null ? 1 : 0;
        }

        Assert.InRange(imported, 1, rounds - 1);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, at + random.Next(1, 80));
        var (cellStart, cellLength) =
            (bytes.AsSpan(0, at).LastIndexOfAny(CellEdges) + 1, Math.Max(0, bytes.AsSpan(at).IndexOfAny(CellEdges)));
        var splinter = Bytes(Splinters[random.Next(Splinters.Length)]);
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], .. splinter, .. bytes[at..]],
            4 or 5 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            _ => [.. bytes[..cellStart], .. splinter, .. bytes[(at + cellLength)..]],
        };
    }
}
