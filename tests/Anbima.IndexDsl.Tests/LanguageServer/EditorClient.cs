#nullable enable
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Anbima.IndexDsl.Tests.LanguageServer;

/// <summary>Speaks to a real <c>indexdsl lsp</c> process. It frames its own messages, so it shares no mistake with the server.</summary>
internal sealed class EditorClient : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Process process;
    private readonly Task<string> log;
    private readonly BlockingCollection<JsonNode> received = [];
    private readonly Thread listener;
    private int lastId;

    public EditorClient(string tool, string cacheFolder)
    {
        process = Process.Start(new ProcessStartInfo(tool, "lsp")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["XDG_CACHE_HOME"] = cacheFolder },
        })!;
        log = process.StandardError.ReadToEndAsync();
        listener = new Thread(Listen) { IsBackground = true };
        listener.Start();
    }

    /// <summary>The last diagnostics of each file, by URI, among the messages taken so far.</summary>
    public Dictionary<string, JsonNode> Published { get; } = [];

    public void Notify(string method, object? parameters = null) =>
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    /// <summary>The whole answer, with its <c>result</c> or <c>error</c>.</summary>
    public JsonNode Request(string method, object? parameters = null)
    {
        var id = ++lastId;
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method, @params = parameters }));
        return Await(message => message["method"] is null && (int?)message["id"] == id);
    }

    public void Send(string body) => SendRaw($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    public void SendRaw(string text)
    {
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(text));
        process.StandardInput.BaseStream.Flush();
    }

    public JsonNode Await(Func<JsonNode, bool> isWanted)
    {
        while (received.TryTake(out var message, Patience))
        {
            if ((string?)message["method"] == "textDocument/publishDiagnostics")
                Published[(string)message["params"]!["uri"]!] = message["params"]!;
            if (isWanted(message))
                return message;
        }

        throw new InvalidOperationException($"The server did not answer. {(received.IsCompleted ? log.Result : "")}");
    }

    /// <summary>Waits for the server to end, with its input closed or left open.</summary>
    public (int Exit, string Log) Finish(bool closeInput)
    {
        if (closeInput)
            process.StandardInput.Close();
        return process.WaitForExit(Patience)
            ? (process.ExitCode, log.Result) : throw new InvalidOperationException("The server did not end.");
    }

    public void Dispose()
    {
        process.Kill();
        listener.Join();
        process.Dispose();
        received.Dispose();
    }

    private void Listen()
    {
        var output = new BufferedStream(process.StandardOutput.BaseStream);
        var header = "";
        for (var next = output.ReadByte(); next >= 0; next = output.ReadByte())
        {
            if (!(header += (char)next).EndsWith("\r\n\r\n", StringComparison.Ordinal))
                continue;
            var body = new byte[int.Parse(header.Split("\r\n")[0]["Content-Length: ".Length..], CultureInfo.InvariantCulture)];
            if (output.ReadAtLeast(body, body.Length, throwOnEndOfStream: false) == body.Length)
                received.Add(JsonNode.Parse(body)!);
            header = "";
        }

        received.CompleteAdding();
    }
}
