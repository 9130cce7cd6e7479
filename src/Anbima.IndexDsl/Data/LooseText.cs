using System.Text;
using Anbima.IndexDsl.Core.Text;

namespace Anbima.IndexDsl.Data;

/// <summary>
/// A text without what people and spreadsheets change by accident: case, accents, spaces, punctuation and leading zeros. What tells
/// things apart stays: the signs of AA+ and AA-, and the decimal marks of 1.10 and 11.0.
/// </summary>
/// <param name="Runs">With each run of digits as a number of its own, so that 2030-08-15 is 2030-8-15.</param>
/// <param name="Joined">With neighbouring runs as one number, so that 00.001/0001-07 is 1000107.</param>
/// <param name="Breaks">Where <paramref name="Joined"/> has joined two runs, as a bit for each count of digits after the place.</param>
internal readonly record struct LooseText(string Runs, string Joined, ulong Breaks)
{
    public static LooseText Of(string text)
    {
        var (runs, joined, breaks) = (new StringBuilder(), new StringBuilder(), 0UL);
        for (var i = 0; i < text.Length;)
        {
            if (!char.IsAsciiDigit(text[i]))
            {
                var kept = Kept(text, i++);
                runs.Append(kept);
                joined.Append(kept);
                continue;
            }

            var digits = DigitRuns(text, ref i);
            runs.AppendJoin(' ', digits.Select(WithoutLeadingZeros));
            joined.Append(WithoutLeadingZeros(string.Concat(digits)));
            for (var run = 0; run < digits.Count; run++)
                breaks = (breaks | (run > 0 ? 1UL : 0)) << Math.Min(digits[run].Length, 63);
        }

        return new LooseText(runs.ToString(), joined.ToString(), breaks);
    }

    /// <summary>Marks may be missing from one of two spellings, but not stand elsewhere: 1-12 is not 11-2.</summary>
    public bool IsLike(LooseText other) =>
        Runs == other.Runs || (Joined == other.Joined && (Breaks & other.Breaks) is var both && (both == Breaks || both == other.Breaks));

    private static string Kept(string text, int i)
    {
        if (text[i] is '-' or '\u2212' or (>= '\u2010' and <= '\u2015'))
        {
            var isSign = i == text.Length - 1
                || (i == 0 ? char.IsAsciiDigit(text[1]) : char.IsLetterOrDigit(text[i - 1]) && !char.IsLetterOrDigit(text[i + 1]));
            return isSign ? "-" : "";
        }

        return IsFiller(text[i]) ? "" : Spelling.Fold(text.AsSpan(i, 1));
    }

    private static bool IsFiller(char typed) =>
        char.IsWhiteSpace(typed) || (char.IsPunctuation(typed) && typed is not ('%' or '#' or '*')) || typed is '\u200B' or '\uFEFF';

    /// <summary>Takes the runs of digits that only punctuation parts. A decimal number is one run, and 7.0 is 7.</summary>
    private static List<string> DigitRuns(string text, ref int i)
    {
        var (first, digits) = (i, new List<string>());
        for (var next = i; next < text.Length && char.IsAsciiDigit(text[next]);)
        {
            i = text.AsSpan(next).IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? next + length : text.Length;
            digits.Add(text[next..i]);
            next = i;
            while (next < text.Length && IsFiller(text[next]))
                next++;
        }

        // Three digits after the mark may be thousands.
        if (digits is not [var whole, { Length: not 3 } fraction] || text[first + whole.Length] is not ('.' or ','))
            return digits;
        return [fraction.AsSpan().ContainsAnyExcept('0') ? $"{whole}.{fraction}" : whole];
    }

    private static string WithoutLeadingZeros(string digits) => digits.TrimStart('0') is { Length: > 0 } rest ? rest : "0";
}
