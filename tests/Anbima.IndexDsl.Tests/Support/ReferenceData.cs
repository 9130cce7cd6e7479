namespace Anbima.IndexDsl.Tests.Support;

/// <summary>Real market data and published numbers, which the project may not ship.</summary>
internal static class ReferenceData
{
    private const string Variable = "INDEXDSL_REFERENCE_DATA";

    private static readonly string Root = Environment.GetEnvironmentVariable(Variable);

    public static string SkipReason => string.IsNullOrEmpty(Root) ? $"Needs real data: set {Variable}." : null;

    public static string Path(string relative) => System.IO.Path.GetFullPath(System.IO.Path.Combine(Root, relative));
}

public sealed class ReferenceFactAttribute : FactAttribute
{
    public ReferenceFactAttribute() => Skip = ReferenceData.SkipReason;
}

public sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public ReferenceTheoryAttribute() => Skip = ReferenceData.SkipReason;
}
