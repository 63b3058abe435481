using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Engine;

/// <summary>Splits a backlog of checkpoints into messages that a broker accepts.</summary>
internal static class Parcels
{
    private const long UsualBytes = 4 << 20;

    // A replication's checkpoints pack best side by side, but the analyser needs the early rounds of all of them first.
    private const int RoundsTogether = 32;

    /// <summary>There is always one parcel, since a message with no checkpoints still says that its engine holds the run.</summary>
    public static IEnumerable<List<Checkpoint>> Of(IEnumerable<Checkpoint> backlog, long mostBytes = Limits.CheckpointBytes)
    {
        var (parcel, room) = (new List<Checkpoint>(), 0L);
        foreach (var checkpoint in backlog.OrderBy(next => next.Round / RoundsTogether).ThenBy(next => next.Substream))
        {
            if (parcel.Count > 0 && (room -= Size(checkpoint, after: parcel[^1])) >= 0)
            {
                parcel.Add(checkpoint);
                continue;
            }

            if (parcel.Count > 0)
            {
                yield return parcel;
            }

            // The first of a parcel is written in full, so a large one earns room for as much again.
            var size = Size(checkpoint, after: null);
            (parcel, room) = size <= mostBytes || CheckpointCodec.Encode([checkpoint]).Length <= mostBytes
                ? ((List<Checkpoint>)[checkpoint], Math.Min(Math.Max(UsualBytes, size), mostBytes - size))
                : ([TooLarge(checkpoint, mostBytes)], 0);
        }

        yield return parcel;
    }

    public static long Size(Checkpoint checkpoint, Checkpoint? after) =>
        checkpoint.Metrics.Sum(metric => SummaryCodec.Size(metric.Summary, after?.SummaryOf(metric.Name) ?? Summary.Empty));

    private static Checkpoint TooLarge(Checkpoint checkpoint, long mostBytes) => checkpoint with
    {
        Metrics = [],
        Ending = Ending.Failed,
        Failure = $"Replication {checkpoint.Substream}: a checkpoint is over the {mostBytes >> 20} MiB that a server can carry. "
            + "Ask for quantiles of fewer metrics or at a coarser relative precision, or run it without a server.",
    };
}
