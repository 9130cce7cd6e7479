using System.Globalization;
using System.Text.RegularExpressions;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Formats;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>Which days a source can be asked about.</summary>
internal enum Coverage
{
    /// <summary>Only its latest day, whose date is inside. Tomorrow that is gone.</summary>
    LatestDay,

    /// <summary>How things stand now, which serves earlier days too.</summary>
    Present,

    /// <summary>A business day of one's choice.</summary>
    EachDay,

    /// <summary>A range of days.</summary>
    Range,

    /// <summary>The whole history of one index.</summary>
    History,
}

/// <summary>
/// One kind of file on a server. In its name, address and form, <c>{pattern}</c> stands for the day asked for and
/// <c>{first:pattern}</c> for the first day of a range.
/// </summary>
/// <param name="Kind">What a reply must turn out to be.</param>
/// <param name="Name">The file's name in the folder of its day.</param>
/// <param name="Address">Its path and query under the server's address.</param>
/// <param name="Form">The fields to post, if it is not a plain download.</param>
internal sealed partial record Source(Server Server, Coverage Coverage, FileKind Kind, string Name, string Address, string? Form = null)
{
    /// <summary>The tables that it fills, or lets an import infer.</summary>
    public IReadOnlyList<string> Tables { get; init; } = [];

    /// <summary>The indices whose published levels it has, by their folded names.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];

    /// <summary>A source that gives the same, so that this one is asked only for the days that the other has not given.</summary>
    public Source? StandsInFor { get; init; }

    /// <summary>The most years that one request for a range may span.</summary>
    public int? MostYears { get; init; }

    /// <summary>Whether its last line is known to end as the others do, so that a cut shows.</summary>
    public bool EndsItsLines { get; init; }

    public string NameOn(Day day) => Fill(Name, day, day);

    public Download For(Day first, Day last) => new(this, Coverage is Coverage.EachDay or Coverage.Range ? last : null,
        NameOn(last), Fill(Address, first, last), Form is null ? null : Fill(Form, first, last));

    private static string Fill(string template, Day first, Day last) => Placeholder().Replace(template, match => Uri.EscapeDataString(
        (match.Groups[1].Success ? first : last).ToDate().ToString(match.Groups[2].Value, CultureInfo.InvariantCulture)));

    [GeneratedRegex("{(first:)?([^}]+)}")]
    private static partial Regex Placeholder();
}

/// <summary>One request to a source.</summary>
/// <param name="Day">The day asked for, or the last of a range; null where the server decides.</param>
internal sealed record Download(Source Source, Day? Day, string Name, string Address, string? Form);
