namespace Halfwidth.Planning;

/// <summary>Files of output, summarised as the last checkpoint of each replication.</summary>
/// <param name="Plan">Its request names each metric.</param>
/// <param name="Groups">One, unless the rows were split by some columns.</param>
internal sealed record RecordedOutput(RunPlan Plan, DataSource Source, IReadOnlyList<RecordedGroup> Groups, IReadOnlyList<Warning> Warnings)
{
    /// <summary>The user named the metrics.</summary>
    public bool WereChosen { get; init; }

    /// <summary>Metrics that get no interval.</summary>
    public HashSet<string> Unfit { get; init; } = [];
}

/// <param name="Values">Those that its rows have in the columns that they were split by.</param>
/// <param name="Names">What the files call each replication.</param>
internal sealed record RecordedGroup(IReadOnlyDictionary<string, string> Values, IReadOnlyList<Checkpoint> Checkpoints, IReadOnlyList<string> Names)
{
    /// <summary>Metrics whose interval can only be provisional.</summary>
    public HashSet<string> Doubtful { get; init; } = [];

    /// <summary>Names a group, as in "node=1, load=0.5".</summary>
    public static string Label(IReadOnlyDictionary<string, string> values) =>
        string.Join(", ", values.Select(one => $"{one.Key}={one.Value}"));
}
