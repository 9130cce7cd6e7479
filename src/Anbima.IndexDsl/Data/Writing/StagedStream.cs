namespace Anbima.IndexDsl.Data.Writing;

/// <summary>
/// A file being written, which keeps its first failure and drops what follows. A library that met a full disk halfway through a workbook
/// would fail again while closing it, and hide the cause.
/// </summary>
/// <param name="file">The file, without a buffer of its own.</param>
internal sealed class StagedStream(FileStream file) : Stream
{
    public IOException? Failure { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var end = file.Position + buffer.Length;
        try
        {
            if (Failure is null)
                file.Write(buffer);
        }
        catch (IOException e)
        {
            Failure = e;
        }
        catch (ArgumentOutOfRangeException)
        {
            Failure = new IOException("it would be larger than a file may be here");
        }

        file.Position = end;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return default;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }
}
