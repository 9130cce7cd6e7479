using System.Globalization;
using Anbima.IndexDsl.Core.Calendars;

namespace Anbima.IndexDsl.Feeds.Import.Storage;

/// <summary>A cell as the clean format writes it. An inferred value is one that no file stated.</summary>
internal readonly record struct FeedCell(string Text, bool IsInferred = false)
{
    public bool IsEmpty => Text.Length == 0;

    public double Number => double.Parse(Text, CultureInfo.InvariantCulture);

    public Day Day => Day.TryParse(Text, out var day) ? day : Day.MinValue;

    public static implicit operator FeedCell(string text) => new(text);

    public static implicit operator FeedCell(decimal? number) =>
        new(number?.ToString("0.############################", CultureInfo.InvariantCulture) ?? "");

    public static FeedCell Date(Day day) => new(day.ToString());

    public FeedCell Inferred() => this with { IsInferred = true };
}
