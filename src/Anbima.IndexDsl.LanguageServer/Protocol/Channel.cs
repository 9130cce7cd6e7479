using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Serialization;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;
using StreamJsonRpc.Reflection;

namespace Anbima.IndexDsl.LanguageServer.Protocol;

/// <summary>Carries messages until <c>exit</c> or the end of the input, and answers those that cannot be read.</summary>
/// <remarks>Given streams, the library would write on another thread, and an answer could be flushed and yet lost at the end.</remarks>
internal sealed class Channel(Stream input, Stream output)
    : HeaderDelimitedMessageHandler(PipeWriter.Create(output), PipeReader.Create(input), CreateFormatter())
{
    private TaskCompletionSource? answer;
    private bool isAnswering;

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        // The connection drops unsent answers when it ends, so each one goes out before the next message is read.
        if (answer is not null)
            await answer.Task.WaitAsync(cancellationToken);
        while (true)
        {
            try
            {
                var message = await base.ReadCoreAsync(cancellationToken);
                var isAsked = message is JsonRpcRequest { IsResponseExpected: true };
                answer = isAsked ? new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously) : null;
                if (message is null or JsonRpcRequest { Method: not "$/cancelRequest" })
                    return message is JsonRpcRequest { Method: "exit" } ? null : message;

                // The server awaits no answer; and by now nothing is left to cancel.
                ((IJsonRpcMessageBufferManager)this).DeserializationComplete(message);
            }
            catch (Exception bad) when (bad is JsonException or InvalidOperationException or UnrecognizedJsonRpcMessageException)
            {
                var error = new JsonRpcError.ErrorDetail { Code = JsonRpcErrorCode.ParseError, Message = "this is not a JSON-RPC message" };
                await WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = error }, cancellationToken);
            }
        }
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        base.Write(content, cancellationToken);
        isAnswering = content is not JsonRpcRequest;
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        var answered = isAnswering ? answer : null;
        await base.FlushAsync(cancellationToken);
        answered?.TrySetResult();
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Every type in a message is in MessageJson.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Every type in a message is in MessageJson.")]
    private static SystemTextJsonFormatter CreateFormatter() => new()
    {
        JsonSerializerOptions =
        {
            TypeInfoResolver = MessageJson.Default,
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        },
    };
}
