namespace Halfwidth.Data;

/// <summary>Some chunks of bytes, made as they are needed, and then the rest of a stream.</summary>
internal sealed class ChunkStream(IEnumerable<byte[]> chunks, Stream rest) : Stream
{
    private readonly IEnumerator<byte[]> coming = chunks.GetEnumerator();
    private ReadOnlyMemory<byte> unread;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (unread.IsEmpty && coming.MoveNext())
        {
            unread = coming.Current;
        }

        var taken = Math.Min(count, unread.Length);
        unread.Span[..taken].CopyTo(buffer.AsSpan(offset));
        unread = unread[taken..];
        return taken > 0 ? taken : rest.Read(buffer, offset, count);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        coming.Dispose();
        rest.Dispose();
        base.Dispose(disposing);
    }
}
