using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>A reply as bytes on the wire, so that it can lie about its length or leave it out. Status 0 never answers.</summary>
internal sealed record Reply(int Status, string Body = "", string Headers = null)
{
    public static Reply File(string text) => new(200, text);

    public byte[] ToBytes()
    {
        var body = MadeUpFiles.Bytes(Body);
        return [.. Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {Status} X\r\nConnection: close\r\n{Headers ?? $"Content-Length: {body.Length}\r\n"}\r\n"), .. body];
    }
}

/// <summary>A stand-in for the portal, on a port of this machine. Anything that it has not been told of is a 404.</summary>
internal sealed class LoopbackPortal : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, Queue<Reply>> replies = [];
    private readonly List<TcpClient> unanswered = [];
    private readonly Thread thread;

    public LoopbackPortal()
    {
        listener.Start();
        Url = $"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}";
        thread = new Thread(Listen) { IsBackground = true };
        thread.Start();
    }

    public string Url { get; }

    /// <summary>Each request's first line and body.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Answers the requests that contain some text with these replies in turn, and then with the last one.</summary>
    public void Serve(string part, params Reply[] turns) => replies[part] = new Queue<Reply>(turns);

    public int Count(string part) => Requests.Count(request => request.Contains(part, StringComparison.Ordinal));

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
            var (request, body) = (reader.ReadLine(), Array.Empty<char>());
            while (reader.ReadLine() is { Length: > 0 } header)
                body = header.Split(": ") is ["Content-Length", var length]
                    ? new char[int.Parse(length, CultureInfo.InvariantCulture)] : body;
            if (body.Length > 0)
                reader.ReadBlock(body);
            Requests.Enqueue(request = $"{request} {new string(body)}");

            var turns = replies.FirstOrDefault(entry => request.Contains(entry.Key, StringComparison.Ordinal)).Value;
            var reply = turns is null ? new Reply(404) : turns.Count > 1 ? turns.Dequeue() : turns.Peek();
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
}
