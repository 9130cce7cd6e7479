using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>The day of a file that has none inside: from ANBIMA's own name for it, else from the user, else a guess.</summary>
internal static partial class FileDate
{
    /// <summary>Only a name such as db250211 is sure. Any other may tell the day of the download.</summary>
    public static Day? Of(FileContents contents)
    {
        var (name, given) = (Path.GetFileName(contents.Path), contents.GivenDate);
        var own = BrazilianText.Date("20" + OwnName().Match(name).Groups[1].Value);
        if (own is not null && given is not null && own != given)
        {
            throw new IndexDslException("F018", $"the name of this file says {own.Value}, but --date says {given.Value}",
                "rename the file, or leave out --date", contents.Path);
        }

        contents.TookGivenDate = given is not null;
        return own ?? given ?? Guess(contents, BrazilianText.Date(DateInName().Match(name).Value), "its name");
    }

    /// <summary>Takes a day that may be wrong, and says so.</summary>
    public static Day? Guess(FileContents contents, Day? day, string source)
    {
        if (day is not null)
        {
            contents.Warnings.Add(new Diagnostic(Severity.Warning, "F026",
                $"this file does not state its day, so {day.Value} was guessed from {source}",
                "if its figures are of another day, import it with --date into a folder without them", contents.Path));
        }

        return day;
    }

    [GeneratedRegex("(?<![a-z])db([0-9]{6})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex OwnName();

    [GeneratedRegex("(?<![0-9])20[0-9]{2}-?[0-9]{2}-?[0-9]{2}(?![0-9])")]
    private static partial Regex DateInName();
}
