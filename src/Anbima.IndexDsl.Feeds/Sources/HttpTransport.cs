using System.Diagnostics;
using System.Net;
using System.Text;
using Anbima.IndexDsl.Feeds.Formats.Raw;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <param name="BaseUrl">An address that takes the place of every server's.</param>
/// <param name="Timeout">For one request, to its last byte.</param>
/// <param name="Retries">Attempts after the first.</param>
internal sealed record ClientOptions(Uri? BaseUrl, TimeSpan Timeout, int Retries)
{
    /// <summary>The rest between two requests that ANBIMA's portal is known to accept.</summary>
    public static readonly TimeSpan UsualPause = TimeSpan.FromSeconds(0.5);

    /// <summary>The rest between two requests to one host. A mirror on this machine needs none.</summary>
    public TimeSpan Pause { get; init; } = BaseUrl is { IsLoopback: true } ? TimeSpan.Zero : UsualPause;

    /// <summary>The first wait between attempts, which then doubles.</summary>
    public TimeSpan BackOff { get; init; } = TimeSpan.FromSeconds(BaseUrl is { IsLoopback: true } ? 0.5 : 5);

    public IWebProxy? Proxy { get; init; } = BaseUrl is { IsLoopback: true } ? null : HttpClient.DefaultProxy;

    public Uri AddressOf(Server server, string path) =>
        new(new Uri((BaseUrl?.GetLeftPart(UriPartial.Path) ?? server.Address).TrimEnd('/') + "/"), path);
}

/// <param name="Body">What to post; null for a GET.</param>
/// <param name="Secrets">Headers that only the address's own server may see.</param>
internal sealed record Request(Uri Address, string? Body = null, bool IsJson = false, params (string Name, string Value)[] Secrets);

internal sealed record Response(int Status, byte[] Bytes);

/// <summary>Sends one request at a time, with a rest between two. A redirect keeps a form, and passes on no secret.</summary>
internal sealed class HttpTransport : IDisposable
{
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private const int MostRedirects = 8;

    private readonly HttpClient http;
    private readonly TimeSpan pause;
    private readonly Dictionary<string, (long Time, TimeSpan Pause)> lastReplies = [];

    public HttpTransport(ClientOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            AllowAutoRedirect = false,
            UseProxy = options.Proxy is not null,
            Proxy = options.Proxy,

            // For a proxy whose address has no login: that of the user's Windows or Kerberos session.
            DefaultProxyCredentials = CredentialCache.DefaultCredentials,
        };
        http = new HttpClient(handler) { Timeout = options.Timeout, MaxResponseContentBufferSize = RawLimits.FileBytes };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("indexdsl");
        pause = options.Pause;
    }

    /// <summary>The reply at the end of any redirects.</summary>
    /// <exception cref="DownloadException">There was none, or it says that the server is failing or busy.</exception>
    public Response Send(Request request)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var reply = Exchange(request);
            var status = (int)reply.StatusCode;
            if (status is 301 or 302 or 303 or 307 or 308 && reply.Headers.Location is { } location)
                request = Redirected(request, new Uri(request.Address, location), keepsBody: status != 303);
            else if (status == 405 && redirects > 0 && request is { Body: not null, IsJson: false })
                request = request with { Body = null };
            else if (status is 407 or 408 or 429 or >= 500)
                throw Failure(reply);
            else
                return new Response(status, reply.Content.ReadAsByteArrayAsync().GetAwaiter().GetResult());
        }

        throw new DownloadException($"it was redirected over {MostRedirects} times") { IsFinal = true, Reach = Reach.Source };
    }

    public void Dispose() => http.Dispose();

    /// <summary>A form goes into the query too, where it is still seen if the request has to become a GET.</summary>
    private static Request Redirected(Request request, Uri target, bool keepsBody)
    {
        if (target.Scheme != "https" && (target.Scheme != "http" || request.Address.Scheme == "https"))
            throw new DownloadException("it was redirected to an address that is not secure") { IsFinal = true, Reach = Reach.Source };
        if (request is { Body: { } form, IsJson: false } && target.Query == "")
            target = new UriBuilder(target) { Query = form }.Uri;
        var isSameServer = (target.Scheme, target.Authority) == (request.Address.Scheme, request.Address.Authority);
        return request with { Address = target, Body = keepsBody ? request.Body : null, Secrets = isSameServer ? request.Secrets : [] };
    }

    private static DownloadException Failure(HttpResponseMessage reply)
    {
        var (status, asked) = ((int)reply.StatusCode, reply.Headers.RetryAfter);
        if (status == 407)
            return ProxyFailure();
        var wait = asked?.Delta ?? asked?.Date - (reply.Headers.Date ?? DateTimeOffset.UtcNow);
        if (wait > LongestWait)
        {
            var reason = $"the server answered {status}, and asks for a rest of {wait.Value.TotalMinutes:0} minutes";
            return new DownloadException(reason) { IsFinal = true, Reach = Reach.Server };
        }

        return new DownloadException($"the server answered {status}")
        {
            Reach = status == 429 ? Reach.Server : Reach.File,
            RetryAfter = wait > TimeSpan.Zero ? wait : null,
        };
    }

    // The system's own message may quote the proxy's address, and with it the password.
    private static DownloadException ProxyFailure() => new("the proxy refused the request")
    {
        IsFinal = true,
        Reach = Reach.Host,
        Help = "if it needs a login, set HTTPS_PROXY to http://USER:PASSWORD@HOST:PORT",
    };

    private HttpResponseMessage Exchange(Request request)
    {
        using var message = new HttpRequestMessage(request.Body is null ? HttpMethod.Get : HttpMethod.Post, request.Address);
        if (request.Body is { } body)
        {
            message.Content = new ByteArrayContent(Encoding.ASCII.GetBytes(body));
            message.Content.Headers.ContentType = new(request.IsJson ? "application/json" : "application/x-www-form-urlencoded");
        }

        foreach (var (name, value) in request.Secrets)
            message.Headers.TryAddWithoutValidation(name, value);

        var host = request.Address.Authority;
        var (last, rest) = lastReplies.GetValueOrDefault(host, (0, pause));
        if (last != 0 && rest - Stopwatch.GetElapsedTime(last) is { Ticks: > 0 } left)
            Thread.Sleep(left);
        try
        {
            var reply = http.SendAsync(message).GetAwaiter().GetResult();
            if (reply.StatusCode == HttpStatusCode.TooManyRequests && rest < 4 * ClientOptions.UsualPause)
                rest += ClientOptions.UsualPause;
            return reply;
        }
        catch (OperationCanceledException)
        {
            throw new DownloadException($"there was no whole reply within {http.Timeout.TotalSeconds:0.###} s");
        }
        catch (Exception e) when (e is HttpRequestException or IOException or InvalidDataException or InvalidOperationException)
        {
            throw (e as HttpRequestException)?.HttpRequestError switch
            {
                HttpRequestError.ProxyTunnelError or HttpRequestError.UserAuthenticationError => ProxyFailure(),
                HttpRequestError.ResponseEnded => new DownloadException("the download was cut off"),

                // The system's message quotes the bytes, which may be the request's own headers.
                HttpRequestError.InvalidResponse => new DownloadException("the reply is not HTTP"),
                HttpRequestError.ConfigurationLimitExceeded => new DownloadException(e.GetBaseException().Message) { IsFinal = true },
                HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError or HttpRequestError.SecureConnectionError =>
                    new DownloadException(e.GetBaseException().Message) { Reach = Reach.Host },
                _ => new DownloadException(e.GetBaseException().Message),
            };
        }
        finally
        {
            lastReplies[host] = (Stopwatch.GetTimestamp(), rest);
        }
    }
}
