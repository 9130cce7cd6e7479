using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;

namespace Anbima.IndexDsl.Tests.Feeds.Sources;

/// <summary>A reply as bytes on the wire, so that it can lie about its length or leave it out. Status 0 never answers.</summary>
internal sealed record Reply(int Status, string Body = "", string Headers = null)
{
    public Encoding Encoding { get; init; } = Encoding.Latin1;

    /// <summary>A file to send as it is, in the place of the body.</summary>
    public string Path { get; init; }

    public static Reply File(string text) => new(200, text);

    public static Reply Json(string text) => new(200, text) { Encoding = Encoding.UTF8 };

    public static Reply With(int status, string header) => new(status, Headers: $"{header}\r\nContent-Length: 0\r\n");

    public byte[] ToBytes()
    {
        var body = Path is null ? Encoding.GetBytes(Body.ReplaceLineEndings("\r\n")) : System.IO.File.ReadAllBytes(Path);
        return [.. Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {Status} X\r\nConnection: close\r\n{Headers ?? $"Content-Length: {body.Length}\r\n"}\r\n"), .. body];
    }
}

internal sealed record Asked(string Method, string Target, Dictionary<string, string> Headers, string Body)
{
    public string Path => Target.Split('?')[0];

    /// <summary>The fields of the query and the form.</summary>
    public NameValueCollection Fields => HttpUtility.ParseQueryString(Target.Split('?') is [_, var query] ? query : Body);

    public override string ToString() => $"{Method} {Target} {Body}";
}

/// <summary>A server on a port of this machine.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, Queue<Reply>> replies = [];
    private readonly List<TcpClient> unanswered = [];
    private readonly Thread thread;

    public LoopbackServer()
    {
        listener.Start();
        Url = $"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}";
        thread = new Thread(Listen) { IsBackground = true };
        thread.Start();
    }

    public string Url { get; }

    public ConcurrentQueue<Asked> Requests { get; } = [];

    /// <summary>Answers what <see cref="Serve"/> has not been told of.</summary>
    public Func<Asked, Reply> Otherwise { get; set; } = _ => new Reply(404);

    /// <summary>Answers the requests that contain some text with these replies in turn, and then with the last one.</summary>
    public void Serve(string part, params Reply[] turns) => replies[part] = new Queue<Reply>(turns);

    public void Forget() => replies.Clear();

    public int Count(string part) => Requests.Count(request => $"{request}".Contains(part, StringComparison.Ordinal));

    public void Dispose()
    {
        listener.Dispose();
        thread.Join();
        unanswered.ForEach(client => client.Dispose());
    }

    private void Listen()
    {
        try
        {
            while (true)
                Answer(listener.AcceptTcpClient());
        }
        catch (Exception e) when (e is SocketException or InvalidOperationException)
        {
            // The listener was closed.
        }
    }

    private void Answer(TcpClient client)
    {
        try
        {
            var reader = new StreamReader(client.GetStream(), Encoding.ASCII);
            var first = (reader.ReadLine() ?? throw new IOException("there was no request")).Split(' ');
            var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
                headers[name] = value;
            var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
            if (body.Length > 0)
                reader.ReadBlock(body);
            var request = new Asked(first[0], first[1], headers, new string(body));
            Requests.Enqueue(request);

            var turns = replies.FirstOrDefault(entry => $"{request}".Contains(entry.Key, StringComparison.Ordinal)).Value;
            var reply = turns is null ? Fallback(request) : turns.Count > 1 ? turns.Dequeue() : turns.Peek();
            if (reply.Status == 0)
            {
                unanswered.Add(client);
                return;
            }

            client.GetStream().Write(reply.ToBytes());
        }
        catch (IOException)
        {
            // The client gave up first.
        }

        client.Dispose();
    }

    // An exception on this thread would end the whole test run. A 400 is not tried again, and fails the one test.
    private Reply Fallback(Asked request)
    {
        try
        {
            return Otherwise(request);
        }
        catch (Exception e)
        {
            Console.Error.WriteLine(e);
            return new Reply(400);
        }
    }
}
