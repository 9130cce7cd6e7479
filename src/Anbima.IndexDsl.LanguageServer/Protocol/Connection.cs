using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Anbima.IndexDsl.LanguageServer.Protocol;

/// <summary>Calls the server's methods one at a time, and turns a failure into an answer without a stack trace.</summary>
internal sealed class Connection(Channel channel, TextWriter log) : JsonRpc(channel)
{
    public const int NotInitialized = -32002;
    public const int RequestFailed = -32803;

    private readonly Channel channel = channel;

    public static LocalRpcException Refusal(string message, int code = RequestFailed) => new(message) { ErrorCode = code };

    /// <summary>Sends a request whose answer changes nothing, and so is not awaited.</summary>
    public void Ask(string method, Dictionary<string, object?> parameters) => _ = channel
        .WriteAsync(new JsonRpcRequest { RequestId = new RequestId(method), Method = method, Arguments = parameters }, default).AsTask();

    public void Log(string method, Exception fault) =>
        log.WriteLine($"indexdsl lsp: {method} failed: {fault.GetType().Name}: {fault.Message}");

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var cause = exception.GetBaseException();
        if (cause is LocalRpcException refusal)
            return new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)refusal.ErrorCode, Message = refusal.Message };
        if (exception is JsonException or { InnerException: JsonException })
            return new JsonRpcError.ErrorDetail { Code = JsonRpcErrorCode.InvalidParams, Message = exception.Message };
        Log(request.Method ?? "", cause);
        return new JsonRpcError.ErrorDetail { Code = JsonRpcErrorCode.InternalError, Message = $"indexdsl failed: {cause.Message}" };
    }
}
