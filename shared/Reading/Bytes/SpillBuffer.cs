namespace Halfwidth.Reading;

/// <summary>Bytes that are kept to be read again: in memory while they are few, and then in a temporary file.</summary>
internal sealed class SpillBuffer : IDisposable
{
    private const int MostInMemory = 8 << 20;

    private Stream kept = new MemoryStream();

    public long Length => kept.Position;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (kept is MemoryStream memory && memory.Length + bytes.Length > MostInMemory)
        {
            kept = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
            memory.WriteTo(kept);
        }

        kept.Write(bytes);
    }

    public void Clear() => kept.SetLength(0);

    /// <summary>What has been written, from its start. Nothing more may be written until it is cleared.</summary>
    public Stream Rewound()
    {
        kept.Position = 0;
        return kept;
    }

    public void Dispose() => kept.Dispose();
}
