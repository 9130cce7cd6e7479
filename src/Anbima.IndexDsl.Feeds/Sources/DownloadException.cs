namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>What else would fare no better than a download that failed.</summary>
internal enum Reach
{
    File,
    Source,
    Server,

    /// <summary>Every server at the same host, as all are with a mirror.</summary>
    Host,
}

/// <summary>A reply that is not the file. Unless it is final, the request is tried again.</summary>
internal sealed class DownloadException(string reason) : Exception(reason)
{
    public bool IsFinal { get; init; }

    public Reach Reach { get; init; }

    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The way out, where it is not simply to try later.</summary>
    public string? Help { get; init; }
}
