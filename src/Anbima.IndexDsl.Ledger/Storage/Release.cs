using System.Reflection;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>A release of the tool, as a call records it: a version and, after a plus sign, the commit that was built.</summary>
internal sealed record Release(string Text)
{
    public static Release Current { get; } =
        new(typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);

    public string Number => Text.Split('+', '-')[0];

    /// <summary>Whether it used the rows of daily tables that are dated on no business day.</summary>
    public bool KeptClosedDays => Number.StartsWith("1.0.", StringComparison.Ordinal);

    /// <summary>What to add where the numbers of its call do not come out again; null unless it is before this release.</summary>
    public string? Caveat =>
        Version.TryParse(Number, out var version) && Version.TryParse(Current.Number, out var current) && version < current
            ? $"an earlier release, {Number}, made the call, and release {Current.Number} corrects some calculations"
            : null;
}
