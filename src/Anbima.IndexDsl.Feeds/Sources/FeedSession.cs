using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Anbima.IndexDsl.Feeds.Sources;

/// <summary>A subscriber's login to ANBIMA Feed. It is no record, so that nothing prints it.</summary>
internal sealed class FeedLogin(string id, string secret)
{
    public const string IdVariable = "ANBIMA_CLIENT_ID";
    public const string SecretVariable = "ANBIMA_CLIENT_SECRET";

    public string Id => id;

    public string Secret => secret;

    public string Basic => Convert.ToBase64String(Encoding.ASCII.GetBytes($"{id}:{secret}"));

    /// <exception cref="IndexDslException">A variable is not set, or could not be sent as a header.</exception>
    public static FeedLogin From(Func<string, string?> environment)
    {
        return new FeedLogin(Read(IdVariable), Read(SecretVariable));

        string Read(string name) => environment(name)?.Trim() switch
        {
            null or "" => throw new IndexDslException("F046", $"ANBIMA Feed needs a login, and {name} is not set",
                $"set {IdVariable} and {SecretVariable} in the environment"),
            var value when !FitsAHeader(value) =>
                throw new IndexDslException("F046", $"{name} has a space, a line break or an accent in it", "copy it again"),
            var value => value,
        };
    }

    public static bool FitsAHeader(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('!', '~');
}

/// <summary>Asks Feed with a token, which it renews when that has expired or is refused. It blanks any secret in a reply.</summary>
internal sealed class FeedSession(HttpTransport transport, Uri tokenAddress, FeedLogin login)
{
    /// <summary>A shorter secret would be found in ordinary data.</summary>
    private const int ShortestHidden = 6;

    private readonly List<string> secrets = [login.Basic, login.Secret, login.Id];
    private (string Text, long Time, double Seconds)? token;

    public Response Get(Uri address)
    {
        var reply = Ask(address);
        if (reply.Status == 401)
        {
            token = null;
            reply = Ask(address);
        }

        if (reply.Status is 401 or 403)
        {
            throw new DownloadException($"the server answered {reply.Status} to a valid token")
            {
                IsFinal = true,
                Reach = Reach.Source,
                Help = "check that the subscription covers this resource",
            };
        }

        // Latin-1 gives every byte back as it was.
        var text = secrets.Where(secret => secret.Length >= ShortestHidden).OrderByDescending(secret => secret.Length)
            .Aggregate(Encoding.Latin1.GetString(reply.Bytes), (all, secret) => all.Replace(secret, "***", StringComparison.Ordinal));
        return reply with { Bytes = Encoding.Latin1.GetBytes(text) };
    }

    private static (string? Text, double Seconds) Parse(byte[] bytes)
    {
        try
        {
            using var json = JsonDocument.Parse(bytes);
            var life = json.RootElement.TryGetProperty("expires_in", out var given) && given.ValueKind == JsonValueKind.Number
                && given.TryGetDouble(out var seconds) ? seconds : double.PositiveInfinity;
            return (json.RootElement.GetProperty("access_token").GetString(), life);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return (null, 0);
        }
    }

    private Response Ask(Uri address)
    {
        if (token is not { } held || Stopwatch.GetElapsedTime(held.Time).TotalSeconds > 0.9 * held.Seconds)
            token = held = NewToken();
        return transport.Send(new Request(address, Secrets: [("client_id", login.Id), ("access_token", held.Text)]));
    }

    private (string, long, double) NewToken()
    {
        var asked = Stopwatch.GetTimestamp();
        Response reply;
        try
        {
            reply = transport.Send(new Request(
                tokenAddress, """{"grant_type":"client_credentials"}""", IsJson: true, ("Authorization", $"Basic {login.Basic}")));
        }
        catch (DownloadException failure) when (failure.Reach < Reach.Server)
        {
            throw new DownloadException($"there is no token: {failure.Message}")
            {
                IsFinal = failure.IsFinal,
                Reach = Reach.Server,
                RetryAfter = failure.RetryAfter,
            };
        }

        if (reply.Status >= 300)
        {
            throw new DownloadException($"the login was refused: the server answered {reply.Status}")
            {
                IsFinal = true,
                Reach = Reach.Server,
                Help = $"check {FeedLogin.IdVariable} and {FeedLogin.SecretVariable}",
            };
        }

        if (Parse(reply.Bytes) is not ({ } text, var seconds) || !FeedLogin.FitsAHeader(text))
            throw new DownloadException("the reply to the login has no token") { Reach = Reach.Server };
        secrets.Add(text);
        return (text, asked, seconds);
    }
}
