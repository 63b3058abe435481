using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>Splits a backlog of checkpoints into messages that a broker accepts.</summary>
internal static class MessageSplitter
{
    private const long UsualBytes = 4 << 20;

    // A replication's checkpoints pack best side by side, but the analyser needs the early rounds of all of them first.
    private const int RoundsTogether = 32;

    /// <summary>There is always one part, since a message with no checkpoints still says that its engine holds the run.</summary>
    public static IEnumerable<List<Checkpoint>> Of(IEnumerable<Checkpoint> backlog, long mostBytes = Limits.CheckpointBytes)
    {
        var (part, room) = (new List<Checkpoint>(), 0L);
        foreach (var checkpoint in backlog.OrderBy(next => next.Round / RoundsTogether).ThenBy(next => next.Substream))
        {
            if (part is [.., var last])
            {
                room -= CheckpointCodec.Size(checkpoint, after: last);
                if (room >= 0)
                {
                    part.Add(checkpoint);
                    continue;
                }

                yield return part;
            }

            // The estimate is high for counts, so only the real bytes can refuse a checkpoint.
            var size = CheckpointCodec.Size(checkpoint);
            var fits = size <= mostBytes || CheckpointCodec.Encode([checkpoint]).Length <= mostBytes;
            part = [fits ? checkpoint : TooLarge(checkpoint, mostBytes)];

            // The first of a part is written in full, so a large one earns room for as much again.
            room = Math.Min(Math.Max(UsualBytes, size), mostBytes - size);
        }

        yield return part;
    }

    private static Checkpoint TooLarge(Checkpoint checkpoint, long mostBytes) => checkpoint with
    {
        Metrics = [],
        Ending = Ending.Failed,
        Failure = $"Replication {checkpoint.Substream}: a checkpoint is over the {mostBytes >> 20} MiB that a server can carry. "
            + "Ask for quantiles of fewer metrics or at a coarser relative precision, or run it without a server.",
    };
}
