using System.Diagnostics;
using System.Net;
using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Feeds.Sources;

namespace Anbima.IndexDsl.Tests.Feeds.Sources;

/// <summary>Pace, redirects, proxies and Feed's login, between two servers on this machine.</summary>
public sealed class SourceClientTests : IDisposable
{
    private const string Form = "tipo=cd&indice=GERAL&escolha=2&Idioma=PT&saida=csv&DataIniD=12%2F03%2F2024";

    private static readonly Day Tuesday = Day.Of(2024, 3, 12);
    private static readonly FeedLogin Login = new("client-one", "secret-one");

    private readonly LoopbackServer server = new();
    private readonly LoopbackServer other = new();

    private ClientOptions Options => new(new Uri(server.Url), TimeSpan.FromSeconds(30), 1) { BackOff = TimeSpan.Zero };

    public void Dispose()
    {
        server.Dispose();
        other.Dispose();
    }

    [Fact]
    public void Requests_keep_their_distance()
    {
        var clock = Stopwatch.StartNew();
        using var client = new SourceClient(Options with { Pause = TimeSpan.FromMilliseconds(150) }, null);

        Assert.All(Enumerable.Range(0, 3), _ => Assert.Null(Text(client, SourceList.ImaPortfolios)));
        Assert.True(clock.ElapsedMilliseconds > 290);
        Assert.Equal(TimeSpan.FromSeconds(0.5), new ClientOptions(null, TimeSpan.FromSeconds(30), 4).Pause);
    }

    [Fact]
    public void The_wait_that_the_server_asks_for_is_kept()
    {
        server.Serve("ima_completo", Reply.With(429, "Retry-After: 1"), Reply.File("file"));
        var clock = Stopwatch.StartNew();

        Assert.Equal("file", Text(SourceList.ImaPortfolios));
        Assert.True(clock.Elapsed.TotalSeconds > 0.9);
    }

    [Theory]
    [InlineData(301, "POST")]
    [InlineData(302, "POST")]
    [InlineData(302, "GET")]
    [InlineData(303, "GET")]
    [InlineData(307, "POST")]
    public void A_form_survives_a_redirect(int status, string accepted)
    {
        server.Serve("IDA_down", Reply.With(status, $"Location: {other.Url}/moved.asp"));
        other.Otherwise = request => request.Method == accepted ? Reply.File($"{request}") : new Reply(405);

        Assert.Equal($"{accepted} /moved.asp?{Form} {(accepted == "POST" ? Form : "")}", Text(SourceList.IdaPortfolio));
    }

    [Fact]
    public void A_circle_of_redirects_is_an_error()
    {
        server.Otherwise = _ => Reply.With(302, "Location: /again");

        Assert.Contains("redirected", Assert.Throws<DownloadException>(() => Text(SourceList.Registry)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("right")]
    [InlineData("wrong")]
    public void A_proxy_gets_its_login(string password)
    {
        var due = $"Basic {Convert.ToBase64String("ana:right"u8)}";
        other.Otherwise = request => request.Headers.GetValueOrDefault("Proxy-Authorization") == due
            ? Reply.File(request.Target)
            : Reply.With(407, "Proxy-Authenticate: Basic realm=\"office\"");
        using var client = new SourceClient(Options with { Proxy = new Proxy(new Uri(other.Url), password) }, null);

        if (password == "right")
            Assert.Equal($"{server.Url}/informacoes/ima/arqs/ima_completo.txt", Text(client, SourceList.ImaPortfolios));
        else
            Assert.Matches("HTTPS_PROXY", Assert.Throws<DownloadException>(() => Text(client, SourceList.Registry)).Help);
        Assert.Empty(server.Requests);
    }

    [Theory]
    [InlineData(3600, 200, "token-one token-one")]
    [InlineData(0, 200, "token-one token-two")]
    [InlineData(3600, 401, "token-one token-two token-two")]
    [InlineData(3600, 429, "token-one token-one token-one")]
    public void A_token_is_used_until_it_expires_or_is_refused(int seconds, int firstStatus, string sent)
    {
        server.Serve("oauth", Token("token-one", seconds), Token("token-two", 3600));
        server.Serve("/feed/", new Reply(firstStatus, "[]"), Reply.Json("[]"));
        using var client = new SourceClient(Options, Login);

        Assert.All(Enumerable.Range(0, 2), _ => Assert.Equal("[]", Text(client, SourceList.FeedImaPortfolios)));

        Assert.Equal(sent,
            string.Join(' ', server.Requests.Where(call => call.Method == "GET").Select(call => call.Headers["access_token"])));
    }

    [Theory]
    [InlineData("oauth", "ANBIMA_CLIENT_SECRET", 1)]
    [InlineData("/feed/", "subscription", 4)]
    public void A_lasting_401_is_not_tried_again(string part, string help, int requests)
    {
        server.Otherwise = _ => Token("token-one", 3600);
        server.Serve(part, new Reply(401, "secret-one"));

        var failure = Assert.Throws<DownloadException>(() => Text(SourceList.FeedImaPortfolios));

        Assert.Contains(help, failure.Help, StringComparison.Ordinal);
        Assert.DoesNotContain("-one", failure.Message, StringComparison.Ordinal);
        Assert.Equal(requests, server.Requests.Count);
    }

    [Fact]
    public void The_login_goes_only_to_Feed_and_is_blanked_in_a_reply()
    {
        server.Serve("oauth", Token("token-one", 3600));
        server.Serve("/feed/", Reply.With(302, $"Location: {other.Url}/elsewhere"));
        other.Serve("elsewhere", Reply.Json("""["client-one","secret-one","token-one"]"""));
        using var client = new SourceClient(Options, Login);

        Assert.Equal("""["***","***","***"]""", Text(client, SourceList.FeedImaPortfolios));
        Text(client, SourceList.Registry);

        Assert.All([other.Requests.Single(), server.Requests.Last()],
            request => Assert.Equal(["Accept-Encoding", "Host", "User-Agent"], request.Headers.Keys.Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("two\nlines")]
    public void A_login_that_is_absent_or_damaged_is_refused_unprinted(string secret)
    {
        var refusal = Assert.Throws<IndexDslException>(() => FeedLogin.From(name => name == "ANBIMA_CLIENT_ID" ? "client-one" : secret));

        Assert.Contains("ANBIMA_CLIENT_SECRET", refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("two", refusal.Message, StringComparison.Ordinal);
    }

    private static Reply Token(string text, int seconds) => Reply.Json($$"""{"access_token":"{{text}}","expires_in":{{seconds}}}""");

    private static string Text(SourceClient client, Source source) =>
        client.Download(source.For(Tuesday, Tuesday), Encoding.Latin1.GetString);

    private string Text(Source source)
    {
        using var client = new SourceClient(Options, Login);
        return Text(client, source);
    }

    /// <summary>Unlike the system's own, it is used for an address on this machine too.</summary>
    private sealed class Proxy(Uri address, string password) : IWebProxy
    {
        public ICredentials Credentials { get; set; } = new NetworkCredential("ana", password);

        public Uri GetProxy(Uri destination) => address;

        public bool IsBypassed(Uri host) => false;
    }
}
