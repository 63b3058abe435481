using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>
/// Checkpoints as bytes, for messages and for the analyser's table. Doubles keep their bits, and a checkpoint that
/// follows another of its replication gives only the batches that are new.
/// </summary>
internal static class CheckpointCodec
{
    private const byte Version = 1;

    public static byte[] Encode(IReadOnlyList<Checkpoint> checkpoints)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write(checkpoints.Count);
        Checkpoint? last = null;
        foreach (var checkpoint in checkpoints)
        {
            writer.Write(checkpoint.Substream);
            writer.Write(checkpoint.Round);
            writer.Write(checkpoint.Observations);
            writer.Write((byte)checkpoint.Ending);
            writer.Write(checkpoint.Failure ?? "");
            Write(writer, checkpoint.Unused);
            writer.Write7BitEncodedInt(checkpoint.Metrics.Count);
            foreach (var (name, summary) in checkpoint.Metrics)
            {
                writer.Write(name);
                SummaryCodec.Write(writer, summary, last?.SummaryOf(name) ?? Summary.Empty);
            }

            last = checkpoint;
        }

        return bytes.ToArray();
    }

    /// <summary>About the most bytes that it takes.</summary>
    public static long Size(Checkpoint checkpoint, Checkpoint? after = null) =>
        checkpoint.Metrics.Sum(metric => SummaryCodec.Size(metric.Summary, after?.SummaryOf(metric.Name) ?? Summary.Empty));

    public static Checkpoint[] Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var checkpoints = reader.ReadByte() == Version
            ? new Checkpoint[reader.ReadInt32()]
            : throw new InvalidDataException("These checkpoints were written by a later Halfwidth.");
        for (var i = 0; i < checkpoints.Length; i++)
        {
            var (substream, round, observations) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt64());
            var (ending, failure, unused) = ((Ending)reader.ReadByte(), OrNull(reader.ReadString()), ReadUnused(reader));
            var metrics = new MetricSummary[reader.Read7BitEncodedInt()];
            for (var m = 0; m < metrics.Length; m++)
            {
                var name = reader.ReadString();
                metrics[m] = new(name, SummaryCodec.Read(reader, i > 0 ? checkpoints[i - 1].SummaryOf(name) : Summary.Empty));
            }

            checkpoints[i] = new(substream, round, observations, metrics) { Ending = ending, Failure = failure, Unused = unused };
        }

        return checkpoints;
    }

    private static void Write(BinaryWriter writer, Unused? unused)
    {
        writer.Write(unused is not null);
        if (unused is not null)
        {
            writer.Write(unused.Lines);
            writer.Write(unused.FirstLine ?? "");
            writer.Write(unused.Note ?? "");
            writer.Write(unused.Names.Count);
            foreach (var name in unused.Names)
            {
                writer.Write(name);
            }
        }
    }

    private static Unused? ReadUnused(BinaryReader reader) => !reader.ReadBoolean() ? null : new(
        Lines: reader.ReadInt64(),
        FirstLine: OrNull(reader.ReadString()),
        Note: OrNull(reader.ReadString()),
        Names: [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())]);

    private static string? OrNull(string text) => text.Length > 0 ? text : null;
}
