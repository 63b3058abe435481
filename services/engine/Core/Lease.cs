using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>A replication that an engine holds, with the checkpoints that the analyser may still need.</summary>
internal sealed class Lease
{
    internal Lease(RunOnEngine run, Replication replication) => (Run, Replication) = (run, replication);

    public Replication Replication { get; }

    internal RunOnEngine Run { get; }

    /// <summary>Oldest first.</summary>
    internal List<Checkpoint> Kept { get; } = [];

    internal bool IsTakingTurn { get; set; }

    internal bool HasEnded { get; set; }

    internal bool HasBegun { get; set; }

    /// <summary>Another run has its slot for now.</summary>
    internal bool IsResting { get; set; }

    /// <summary>Its observations that are in the engine's total.</summary>
    internal long Counted { get; set; }

    /// <summary>Its count of observations when it was last seen to move, and when that was.</summary>
    internal (long Observations, TimeSpan Time)? LastMoved { get; set; }

    /// <summary>What the next checkpoint may be abridged against.</summary>
    internal Checkpoint? LastSent { get; set; }
}
