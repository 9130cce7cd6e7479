using System.Text;

namespace Anbima.IndexDsl.Core.Text;

/// <summary>An accented letter may be typed as one character or two, and looks the same. Names are compared in the first form.</summary>
internal static class Accents
{
    // Spelt out because Unicode normalisation needs ICU, which the tool does not load.
    private static readonly (char Mark, string Plain, string Accented)[] Letters =
    [
        ('\u0300', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u0301', "aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
        ('\u0302', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u0303', "anoANO", "ãñõÃÑÕ"),
        ('\u0308', "aeiouAEIOU", "äëïöüÄËÏÖÜ"),
        ('\u030a', "aA", "åÅ"),
        ('\u0327', "cC", "çÇ"),
    ];

    public static bool IsMark(char typed) => typed is >= '\u0300' and <= '\u036f';

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036f'))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (var typed in text)
        {
            var (_, plain, accented) = Array.Find(Letters, letters => letters.Mark == typed);
            if (plain is not null && composed.Length > 0 && plain.IndexOf(composed[^1]) is >= 0 and var letter)
                composed[^1] = accented[letter];
            else
                composed.Append(typed);
        }

        return composed.ToString();
    }
}
