namespace Halfwidth.Reading;

/// <summary>Keeps what is read from a pipe, so that it can be read once more from its start. It leaves the pipe open.</summary>
/// <param name="mostBytes">Once more than this has been read, nothing is kept.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA2213", Justification = "It is read again after its first reader has disposed of it.")]
internal sealed class RewindableStream(Stream source, long mostBytes) : ReadOnlyStream
{
    private SpillBuffer? kept = mostBytes > 0 ? new() : null;
    private Stream? again;

    public bool CanRewind => kept is not null;

    public override int Read(Span<byte> buffer)
    {
        if (again?.Read(buffer) is > 0 and var repeated)
        {
            return repeated;
        }

        again?.Dispose();
        again = null;
        var read = source.Read(buffer);
        if (kept?.Length + read > mostBytes)
        {
            Forget();
        }

        kept?.Write(buffer[..read]);
        return read;
    }

    public void Forget()
    {
        kept?.Dispose();
        kept = null;
    }

    /// <summary>Goes back to the start, which can be done once.</summary>
    public RewindableStream Rewound()
    {
        (again, kept) = (kept!.Rewound(), null);
        return this;
    }
}
