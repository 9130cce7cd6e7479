using Polly;
using Polly.Retry;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>Asks any source for a file, and again after a failure.</summary>
internal sealed class SourceClient : IDisposable
{
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(30);

    private readonly ClientOptions options;
    private readonly HttpTransport transport;
    private readonly FeedSession? feed;
    private readonly ResiliencePipeline retry;

    public SourceClient(ClientOptions options, FeedLogin? login)
    {
        if (login is not null && options.BaseUrl is { Scheme: "http", IsLoopback: false })
            throw new IndexDslException("F046", "the login to ANBIMA Feed would cross the network unencrypted", "give an https --base-url");
        (this.options, transport) = (options, new HttpTransport(options));
        feed = login is null ? null : new FeedSession(transport, options.AddressOf(Server.Feed, "oauth/access-token"), login);
        retry = options.Retries == 0 ? ResiliencePipeline.Empty : new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<DownloadException>(failure => !failure.IsFinal),
            MaxRetryAttempts = options.Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = options.BackOff,
            MaxDelay = LongestBackOff,
            DelayGenerator = attempt => ValueTask.FromResult((attempt.Outcome.Exception as DownloadException)?.RetryAfter),
        }).Build();
    }

    public string HostOf(Server server) => options.AddressOf(server, "").Authority;

    /// <summary>Downloads a file until <paramref name="accept"/> takes it; null if the source has none.</summary>
    public T? Download<T>(Download file, Func<byte[], T?> accept)
        where T : class =>
        retry.Execute(() => Bytes(file) is { } bytes ? accept(bytes) : null);

    public void Dispose() => transport.Dispose();

    private byte[]? Bytes(Download file)
    {
        var server = file.Source.Server;
        var address = options.AddressOf(server, file.Address);
        var (status, bytes) = server == Server.Feed ? feed!.Get(address) : transport.Send(new Request(address, file.Form));
        return status switch
        {
            200 or 204 => bytes.AsSpan().ContainsAnyExcept(" \t\r\n"u8) ? bytes : null,
            404 or 410 => null,

            // Amazon's storage does not tell a stranger that a file is absent.
            403 when server == Server.Histories => null,
            _ => throw new DownloadException($"the server answered {status}")
            {
                IsFinal = true,
                Help = status is 401 or 403 && server == Server.Portal ? "if the portal now needs a login, give --source feed" : null,
            },
        };
    }
}
