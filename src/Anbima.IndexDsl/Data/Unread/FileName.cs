using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data.Unread;

/// <summary>How near a name is to a table's.</summary>
internal enum Likeness
{
    None,

    /// <summary>The table's name after other words, which may make it another table's: <c>bid_prices</c>.</summary>
    Contains,

    /// <summary>The table's name and then other words: <c>prices_april</c>.</summary>
    Starts,

    /// <summary>The table's name with only what marks a copy or a part: <c>prices (1)</c>, <c>prices_2024</c>.</summary>
    Copy,
}

/// <summary>What the name of a file, folder or sheet says about its content.</summary>
internal static class FileName
{
    private static readonly string[] Readable = ["csv", "tsv", "txt", "xlsx", "xls", "xlsm", "parquet", "tab", "dat"];

    /// <summary>Formats that hold tables, and that cannot be looked into.</summary>
    private static readonly string[] Opaque = ["ods", "fods", "xlsb", "numbers", "json", "xml", "zip", "gz", "7z", "rar"];

    private static readonly string[] CopyWords =
        ["copy", "of", "copia", "de", "old", "new", "antigo", "novo", "bak", "backup", "final", "part", "parte", "v", "crdownload"];

    /// <summary>Hidden files, a spreadsheet's lock files, and the originals that an import keeps of files that it has rewritten.</summary>
    public static bool IsSetAside(string name) =>
        HiddenFiles.IsHidden(name) || Path.GetExtension(name).StartsWith(".original", StringComparison.Ordinal);

    public static bool IsReadable(string name) => Readable.Contains(ExtensionOf(name));

    public static bool IsOpaque(string name) => Opaque.Contains(ExtensionOf(name));

    public static Likeness LikenessOf(string name, string table)
    {
        var (words, wanted) = (WordsOf(name), string.Concat(WordsOf(table)));
        for (var first = 0; first < words.Count; first++)
        {
            var (joined, end) = ("", first);
            while (end < words.Count && joined.Length < wanted.Length)
                joined += words[end++];
            if (joined != wanted)
                continue;
            return words[..first].Concat(words[end..]).All(MarksACopy) ? Likeness.Copy : first == 0 ? Likeness.Starts : Likeness.Contains;
        }

        return Likeness.None;
    }

    // A longer number is likelier the day of a download that is yet to be imported.
    private static bool MarksACopy(string word) =>
        char.IsDigit(word[0]) ? word.Length <= 4 : CopyWords.Contains(word) || Readable.Contains(word) || Opaque.Contains(word);

    private static string ExtensionOf(string name) => Path.GetExtension(name.TrimEnd()).TrimStart('.').ToLowerInvariant();

    /// <summary>The runs of letters and of digits, folded.</summary>
    private static List<string> WordsOf(string name)
    {
        List<string> words = [];
        for (int first = 0, end = 1; first < name.Length; first = end++)
        {
            while (end < name.Length && KindOf(name[end]) == KindOf(name[first]))
                end++;
            if (KindOf(name[first]) > 0 && Spelling.Fold(name.AsSpan(first..end)) is { Length: > 0 } word)
                words.Add(word);
        }

        return words;

        static int KindOf(char typed) => char.IsDigit(typed) ? 2 : char.IsLetter(typed) || Accents.IsMark(typed) ? 1 : 0;
    }
}
