using System.Net;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Polly;
using Polly.Retry;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <param name="BaseUrl">The portal's address.</param>
/// <param name="Timeout">For one attempt at one file, from the request to its last byte.</param>
/// <param name="Retries">Attempts after the first.</param>
internal sealed record PortalOptions(Uri BaseUrl, TimeSpan Timeout, int Retries)
{
    /// <summary>The first wait between attempts, which then doubles.</summary>
    public TimeSpan BackOff { get; init; } = TimeSpan.FromSeconds(0.5);
}

/// <summary>A reply that is not the file. Unless it is final, the request is tried again.</summary>
internal sealed class DownloadException(string reason) : Exception(reason)
{
    public bool IsFinal { get; init; }

    /// <summary>Whether the server is out of reach or has asked for a rest, so that other files would fare no better.</summary>
    public bool StopsAll { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}

/// <summary>Downloads one file at a time, since the portal refuses bursts.</summary>
internal sealed class PortalClient : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly HttpClient http;
    private readonly ResiliencePipeline retry;

    public PortalClient(PortalOptions options)
    {
        var handler = new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All, UseProxy = !options.BaseUrl.IsLoopback };
        http = new HttpClient(handler)
        {
            BaseAddress = new Uri(options.BaseUrl.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/"),
            Timeout = options.Timeout,
            MaxResponseContentBufferSize = RawLimits.FileBytes,
        };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("indexdsl");
        retry = options.Retries == 0 ? ResiliencePipeline.Empty : new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<DownloadException>(failure => !failure.IsFinal),
            MaxRetryAttempts = options.Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = options.BackOff,
            MaxDelay = LongestWait,
            DelayGenerator = attempt => ValueTask.FromResult((attempt.Outcome.Exception as DownloadException)?.RetryAfter),
        }).Build();
    }

    /// <summary>Downloads a file until <paramref name="accept"/> takes it; null if the portal has none.</summary>
    public T? Download<T>(PortalFile file, Func<byte[], T?> accept)
        where T : class =>
        retry.Execute(() => Request(file).GetAwaiter().GetResult() is { } bytes ? accept(bytes) : null);

    public void Dispose() => http.Dispose();

    private static DownloadException Failure(HttpResponseMessage reply)
    {
        var (status, asked) = ((int)reply.StatusCode, reply.Headers.RetryAfter);
        var wait = asked?.Delta ?? asked?.Date - (reply.Headers.Date ?? DateTimeOffset.UtcNow);
        if (wait > LongestWait)
        {
            var reason = $"the server answered {status}, and asks for a rest of {wait.Value.TotalMinutes:0} minutes";
            return new DownloadException(reason) { IsFinal = true, StopsAll = true };
        }

        return new DownloadException($"the server answered {status}")
        {
            IsFinal = status is < 500 and not (408 or 429),
            StopsAll = status == 429,
            RetryAfter = wait > TimeSpan.Zero ? wait : null,
        };
    }

    private async Task<byte[]?> Request(PortalFile file)
    {
        using var request = new HttpRequestMessage(file.Form is null ? HttpMethod.Get : HttpMethod.Post, file.Address);
        request.Content = file.Form is null ? null : new FormUrlEncodedContent(file.Form);
        try
        {
            using var reply = await http.SendAsync(request).ConfigureAwait(false);
            if (reply.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.Gone)
                return null;
            if (reply.StatusCode is not (HttpStatusCode.OK or HttpStatusCode.NoContent))
                throw Failure(reply);
            var bytes = await reply.Content.ReadAsByteArrayAsync().ConfigureAwait(false);
            return bytes.AsSpan().ContainsAnyExcept(" \t\r\n"u8) ? bytes : null;
        }
        catch (OperationCanceledException)
        {
            throw new DownloadException($"there was no whole reply within {http.Timeout.TotalSeconds:0.###} s");
        }
        catch (Exception e) when (e is HttpRequestException or IOException or InvalidDataException)
        {
            var error = (e as HttpRequestException)?.HttpRequestError;
            throw new DownloadException(error == HttpRequestError.ResponseEnded ? "the download was cut off" : e.GetBaseException().Message)
            {
                IsFinal = error == HttpRequestError.ConfigurationLimitExceeded,
                StopsAll = error
                    is HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError or HttpRequestError.SecureConnectionError,
            };
        }
    }
}
