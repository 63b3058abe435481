using Halfwidth.Reading;

namespace Halfwidth.Engine;

/// <summary>Keeps what is read from a stream, up to a limit, so that it can be read once more from its start.</summary>
internal sealed class RewindableStream(Stream source, bool keeps) : ReadOnlyStream
{
    private const int MostBytes = 32 << 20;

    private List<byte[]>? kept = keeps ? [] : null;
    private int keptBytes;

    public bool CanRewind => kept is not null;

    public override int Read(Span<byte> buffer)
    {
        var read = source.Read(buffer);
        if (kept is not null && (keptBytes += read) > MostBytes)
        {
            Forget();
        }

        kept?.Add(buffer[..read].ToArray());
        return read;
    }

    public void Forget() => kept = null;

    /// <summary>What has been read, and then the rest.</summary>
    public RewindableStream Rewound() => new(new ChunkStream(kept!, source), keeps: false);
}
