using System.Text;

namespace Anbima.IndexDsl.Core.Text;

/// <summary>Matches names as people type them.</summary>
internal static class Spelling
{
    // Spelt out because Unicode normalisation needs ICU, which the tool does not load.
    private const string Accented = "áàâãäåéèêëíìîïóòôõöúùûüçñý";
    private const string Plain = "aaaaaaeeeeiiiiooooouuuucny";
    private const int LongestWord = 80;

    /// <summary>A name without its case, accents, spaces, hyphens and underscores.</summary>
    public static string Fold(ReadOnlySpan<char> name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (var typed in name)
        {
            var letter = char.ToLowerInvariant(typed);
            if (char.IsWhiteSpace(letter) || letter is '-' or '_' or (>= '\u2010' and <= '\u2015') || Accents.IsMark(letter))
                continue;
            var accent = letter < 128 ? -1 : Accented.IndexOf(letter);
            folded.Append(accent < 0 ? letter : Plain[accent]);
        }

        return folded.ToString();
    }

    /// <summary>The candidate that was probably meant, if one is close enough.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > LongestWord)
            return null;
        var folded = Fold(typed);
        var (best, least) = ((string?)null, Math.Min(folded.Length / 3, 3) + 1);
        foreach (var candidate in candidates)
        {
            if (candidate == typed || candidate.Length + least < folded.Length)
                continue;
            var other = Fold(candidate);
            var edits = Math.Abs(other.Length - folded.Length) <= least ? Distance(folded, other) : int.MaxValue;
            if (edits < least || (edits == least && best is not null && string.CompareOrdinal(candidate, best) < 0))
                (best, least) = (candidate, edits);
        }

        return best;
    }

    /// <summary>Edits between two words, where swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
    {
        int[] twoBack = new int[b.Length + 1], back = new int[b.Length + 1], row = [.. Enumerable.Range(0, b.Length + 1)];
        for (var i = 1; i <= a.Length; i++)
        {
            (twoBack, back, row) = (back, row, twoBack);
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(back[j], row[j - 1]) + 1, back[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], twoBack[j - 2] + 1);
            }
        }

        return row[b.Length];
    }
}
