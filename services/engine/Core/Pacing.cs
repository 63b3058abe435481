using Halfwidth.Planning;

namespace Halfwidth.Engine;

/// <summary>What the shape of a run means to an engine: when a checkpoint is due, whose turn it is and what is kept.</summary>
/// <param name="RunsToItsEnd">A replication has one checkpoint, at its end. Its slot is then free for another.</param>
/// <param name="KeepsOnlyLatest">Each checkpoint takes the place of the one before it.</param>
internal sealed record Pacing(bool RunsToItsEnd, bool KeepsOnlyLatest)
{
    private static readonly Pacing InRounds = new(RunsToItsEnd: false, KeepsOnlyLatest: false);
    private static readonly Pacing Elastic = new(RunsToItsEnd: false, KeepsOnlyLatest: true);
    private static readonly Pacing OneAfterAnother = new(RunsToItsEnd: true, KeepsOnlyLatest: false);

    public long FirstCheckpoint => RunsToItsEnd ? long.MaxValue : 1;

    public static Pacing For(RunPlan plan) => plan.Shape switch
    {
        RunShape.Reproducible => InRounds,
        RunShape.Elastic => Elastic,
        _ => OneAfterAnother,
    };

    public long CheckpointAfter(long position, RunPlan plan) => RunsToItsEnd ? position : plan.Sampling.NextCheckpoint(position);

    /// <summary>The lowest goes first. The analyser waits for the lowest substream of short replications, and the shortest of long ones.</summary>
    public long PlaceInQueue(Replication replication) => RunsToItsEnd ? replication.Substream : replication.Observations;
}
