using System.IO.Compression;
using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

/// <summary>The executions behind a result, from which <c>resume</c> goes on.</summary>
/// <param name="Checkpoints">Compressed, in a form that has a version of its own.</param>
public sealed record SavedExecutions(byte[] Checkpoints)
{
    // A result must fit in a message, and in what replay reads.
    private const int MostBytes = 32 << 20;
    private const int MostUnpackedBytes = 1 << 30;

    /// <summary>Files that the command names and that the model itself wrote, such as a log.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? WrittenFiles { get; init; }

    /// <summary>The model's fingerprint without the <see cref="WrittenFiles"/>, if there were any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Fingerprint { get; init; }

    /// <summary>Null if they are too large.</summary>
    internal static SavedExecutions? Of(IReadOnlyList<Checkpoint> executions)
    {
        // Curves are mostly random digits, which do not compress.
        if (executions.Sum(execution => execution.Curves.Sum(curve => (long)curve.Values.Length)) > MostBytes / 2)
        {
            return null;
        }

        using var packed = new MemoryStream();
        using (var packing = new DeflateStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            packing.Write(CheckpointCodec.Encode(executions));
        }

        return packed.Length <= MostBytes ? new(packed.ToArray()) : null;
    }

    /// <exception cref="RequestException">They are damaged.</exception>
    internal Checkpoint[] Unpack()
    {
        try
        {
            using var unpacking = new DeflateStream(new MemoryStream(Checkpoints), CompressionMode.Decompress);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            while (bytes.Length < MostUnpackedBytes && unpacking.Read(block) is > 0 and var read)
            {
                bytes.Write(block, 0, read);
            }

            return CheckpointCodec.Decode(bytes.ToArray());
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException or OverflowException or ArgumentException or OutOfMemoryException)
        {
            throw new RequestException($"The result's savedExecutions cannot be read: {error.Message}");
        }
    }
}
