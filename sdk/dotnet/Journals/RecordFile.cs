using System.Buffers.Binary;
using System.Numerics;

namespace Halfwidth;

/// <summary>
/// A file of records that only grows, under a first line that gives its format. Each record has its length and a checksum in
/// front, so one that a crash cut short is known and dropped. One process at a time may have it open.
/// </summary>
internal sealed class RecordFile : IDisposable
{
    private const int HeaderBytes = 8;
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly FileStream file;
    private readonly Timer syncing;
    private readonly Lock gate = new();
    private volatile bool isUnsynced;

    /// <exception cref="IOException">Another process has it, or it is of another format.</exception>
    public RecordFile(string path, ReadOnlySpan<byte> signature)
    {
        file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        var start = new byte[Math.Min(file.Length, signature.Length)];
        file.ReadExactly(start);
        if (!signature.StartsWith(start) && start.AsSpan().ContainsAnyExcept((byte)0))
        {
            file.Dispose();
            throw new IOException($"{path} is not a journal of this version of Halfwidth.");
        }

        file.Position = 0;
        file.Write(signature);
        syncing = new(_ => Sync(), null, SyncInterval, SyncInterval);
    }

    /// <summary>The whole records. Read them all, once, before adding any.</summary>
    public IEnumerable<byte[]> Read()
    {
        var (reader, header) = (new BufferedStream(file), new byte[HeaderBytes]);
        var (end, size) = (file.Position, file.Length);
        while (reader.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) == HeaderBytes
            && BinaryPrimitives.ReadInt32LittleEndian(header) is > 0 and var length
            && length <= size - end - HeaderBytes)
        {
            var record = new byte[length];
            reader.ReadExactly(record);
            if (Checksum(record) != BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4)))
            {
                break;
            }

            end += HeaderBytes + length;
            yield return record;
        }

        file.SetLength(end);
        file.Position = end;
    }

    /// <summary>It outlasts this process at once, and a power cut within a second.</summary>
    public void Add(ReadOnlySpan<byte> record)
    {
        var framed = new byte[HeaderBytes + record.Length];
        BinaryPrimitives.WriteInt32LittleEndian(framed, record.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(framed.AsSpan(4), Checksum(record));
        record.CopyTo(framed.AsSpan(HeaderBytes));
        file.Write(framed);
        isUnsynced = true;
    }

    public void Delete()
    {
        isUnsynced = false;
        Dispose();
        File.Delete(file.Name);
    }

    public void Dispose()
    {
        syncing.Dispose();
        lock (gate)
        {
            Sync();
            file.Dispose();
        }
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        foreach (var next in bytes)
        {
            sum = BitOperations.Crc32C(sum, next);
        }

        return ~sum;
    }

    private void Sync()
    {
        lock (gate)
        {
            try
            {
                if (isUnsynced && file.CanWrite)
                {
                    isUnsynced = false;
                    RandomAccess.FlushToDisk(file.SafeFileHandle);
                }
            }
            catch (IOException)
            {
                // The next write will meet the same fault, and report it.
            }
        }
    }
}
