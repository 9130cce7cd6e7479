using System.Security.Cryptography;
using System.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>Knows the rule files that earlier releases bundled by their text, wherever a copy lies and whatever its line ends.</summary>
internal static class ReleasedRules
{
    // Once a release is out, the digests of its files are added here, so that the next one's corrections reach its ledgers.
    private static readonly Dictionary<string, string> NamesByDigest = new()
    {
        // 1.0.0
        ["73ad5bbb50aa843b106c218a6cbb1d798f2bc6113ff9c8769cf239be69156265"] = "earlier/idka.yaml",
        ["f51ff253fe0e0ffb31dd8618be24e2ed7d1e7665b1fab1b078a1fbe8e73cdd14"] = "examples/blend/blend.yaml",
        ["df640a1703ff39a1d88b50ab13f5dad54f53712fb550d3e2e0833e1acc078f67"] = "examples/bond-ladder/bond-ladder.yaml",
        ["7684cecea8c45150127adc6193a7665a646b36149c8fdfe78c407edda9abbb38"] = "examples/td2050/td2050.yaml",
        ["606b315ea8501f2499c6a3f16170318eb1dbafb543621e492c999ba298482344"] = "examples/top-20/top-20.yaml",
        ["38b38962ed36afee7717c5807d179549551772df951d082f7cbcab12ec597a5f"] = "ida.yaml",
        ["415c0470ab2a8365f72d7e1e1c73b3f67d4c00bd02b7f29fa1e5a4e79b2934a0"] = "idka.yaml",
        ["6ecee0013dc992263cee9a3ad514cf3fb466faa85491dfed3d5aca5cda1d403b"] = "ima.yaml",
        ["bd359bc718b4454e71e020956d4846bc50377d88ae3b353be378c76ff6cbc7e6"] = "lib/anbima-calendar.yaml",
        ["21e1743ee9396dc21e9244675972b4ffa0afedffaa6a4d343ab01975cb61c279"] = "lib/constant-duration.yaml",
        ["ad51caa63cd7ac41e828f30a18e729770d570f74ad704ef81d42d23c10a50382"] = "lib/debentures.yaml",
        ["9635bc8d52a4800af4277fc692f309c366931743e90790c2aa23c2e183c7df86"] = "lib/laspeyres.yaml",
        ["c0ddb57478aa75af2c19a38b9edab5fb74086f3510f1210f9951d4169e894fd1"] = "lib/ratings.yaml",
        ["7f4ca9b286091735ad20b427686596ac973fe2d8f519802767b8be19e35a6228"] = "lib/returns.yaml",
        ["39855a1f764929f7dbe8a3d76bee07632a47c9b5214c0317959903624ecbcf67"] = "lib/treasury-index.yaml",
        ["808f8b29821d28ffa35b9541988d0a8cb3b3ea12d21a9ade89bb7df9f8a7b290"] = "lib/treasury.yaml",
        ["2d6675dfb1f6f049fe5a0443688bb1031f62dac85211c93baa4f0deea3b976e9"] = "lib/vna.yaml",
        ["7623e238732f01eb4c62bce97488248de823d8e438ba9bbb25f630eda0942345"] = "pmr-floor.yaml",
        ["eff595e05c195e0f113ebdafa5efa6d74d5acc379127f6eff9d82dcd196043f1"] = "td2060.yaml",
    };

    /// <summary>A digest of all the rules that this release bundles.</summary>
    public static string Digest => DigestOf(string.Concat(SourceSet.BundledLibraries.Select(SourceSet.ReadFile)));

    /// <summary>The place in the bundle of the file that had this text in an earlier release; null if none had.</summary>
    public static string? NameOf(string text) => NamesByDigest.GetValueOrDefault(DigestOf(text));

    /// <summary>This release's text of a bundled file.</summary>
    public static string? TextOf(string name) => SourceSet.ReadFile(SourceSet.BundledFolder + name);

    /// <summary>This release's text for one of an earlier release; null if the text is no such, or has stayed the same.</summary>
    public static string? Successor(string text) => NameOf(text) is { } name && TextOf(name) is { } now && !AreSame(text, now) ? now : null;

    public static bool AreSame(string text, string other) => Normalized(text) == Normalized(other);

    private static string DigestOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Normalized(text))));

    private static string Normalized(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal);
}
