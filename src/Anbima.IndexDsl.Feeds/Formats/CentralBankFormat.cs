using System.Text.RegularExpressions;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>A series of the central bank (SGS). The reply does not say which, so the file's name or the user must.</summary>
internal static partial class CentralBankFormat
{
    private static readonly (string Code, FeedTable Table)[] Series =
        [("1178", FeedTable.Selic), ("4389", FeedTable.Di), ("433", FeedTable.Ipca), ("1", FeedTable.Dollar)];

    public static string[] Names => Array.ConvertAll(Series, series => series.Table.Name);

    public static void Read(List<HeadedRow> records, FileContents contents)
    {
        var table = TableOf(contents);
        var isMonthly = records.TrueForAll(record => record.Date(Heading.Date).ToDate().Day == 1);
        if (table == FeedTable.Ipca ? !isMonthly : isMonthly && records.Count > 1)
        {
            throw new IndexDslException("F019",
                $"this series has a value for each {(isMonthly ? "month" : "day")}, so it is not {table.Name}",
                "check --series and the file's name", contents.Path);
        }

        foreach (var record in records)
        {
            if ((table == FeedTable.Ipca ? record.Number(Heading.Value) : record.Amount(Heading.Value)) is { } value)
                contents.Add(table, record, contents.On(record.Date(Heading.Date)), value);
            else
                contents.LeaveOut("with no value");
        }
    }

    private static FeedTable TableOf(FileContents contents)
    {
        var code = CodeInName().Match(Path.GetFileName(contents.Path)).Groups[1].Value;
        var (named, given) = (Array.Find(Series, series => series.Code == code).Table,
            Array.Find(Series, series => series.Table.Name == contents.GivenSeries).Table);
        if (code.Length > 0 && named is null)
        {
            throw new IndexDslException("F019", $"the name of this file says series {code}, which no table holds",
                $"import takes {string.Join(", ", Series.Select(series => $"{series.Code} ({series.Table.Name})"))}", contents.Path);
        }

        if (named is not null && given is not null && named != given)
        {
            throw new IndexDslException("F019", $"the name of this file says {named.Name}, but --series says {given.Name}",
                "rename the file, or leave out --series", contents.Path);
        }

        return named ?? given ?? throw new IndexDslException("F019", "this is a series of the central bank, and it does not say which",
            $"name it with --series {string.Join('|', Names)}", contents.Path);
    }

    [GeneratedRegex("(?<![a-z])sgs[._ -]?([0-9]{1,5})(?![0-9]|-[0-9]{2}-[0-9]{2}(?![0-9]))", RegexOptions.IgnoreCase)]
    private static partial Regex CodeInName();
}
