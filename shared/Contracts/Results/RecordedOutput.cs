namespace Halfwidth.Contracts;

/// <summary>Files of output, summarised as the last checkpoint of each replication.</summary>
/// <param name="Plan">Its request names each metric.</param>
internal sealed record RecordedOutput(
    RunPlan Plan,
    DataSource Source,
    IReadOnlyList<Checkpoint> Checkpoints,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The user named the metrics.</summary>
    public bool WereChosen { get; init; }

    /// <summary>Metrics whose interval can only be provisional.</summary>
    public HashSet<string> Doubtful { get; init; } = [];

    /// <summary>Metrics that get no interval.</summary>
    public HashSet<string> Unfit { get; init; } = [];
}

/// <summary>The files that a result was computed from.</summary>
/// <param name="Options">The command-line options that chose their columns and said how to read them.</param>
public sealed record DataSource(IReadOnlyList<string> Files, IReadOnlyList<string> Options);
