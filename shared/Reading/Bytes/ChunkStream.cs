namespace Halfwidth.Reading;

/// <summary>Some chunks of bytes, made as they are needed, and then the rest of a stream.</summary>
internal sealed class ChunkStream(IEnumerable<byte[]> chunks, Stream rest) : ReadOnlyStream
{
    private readonly IEnumerator<byte[]> coming = chunks.GetEnumerator();
    private ReadOnlyMemory<byte> unread;

    public override int Read(Span<byte> buffer)
    {
        while (unread.IsEmpty && coming.MoveNext())
        {
            unread = coming.Current;
        }

        var taken = Math.Min(buffer.Length, unread.Length);
        unread.Span[..taken].CopyTo(buffer);
        unread = unread[taken..];
        return taken > 0 ? taken : rest.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        coming.Dispose();
        rest.Dispose();
        base.Dispose(disposing);
    }
}
