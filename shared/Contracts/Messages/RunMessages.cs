namespace Halfwidth.Contracts;

/// <summary>A message about one run.</summary>
internal interface IRunMessage
{
    string RunId { get; }
}

/// <summary>What the user wants of a run. It is whole in itself and is repeated until the run finishes, so any copy may be lost.</summary>
/// <param name="Request">Resolved.</param>
/// <param name="Revision">Grows with each change of <paramref name="Wish"/>; the highest wins.</param>
internal sealed record RunRequested(string RunId, RunRequest Request, Wish Wish = Wish.Run, int Revision = 0) : IRunMessage
{
    /// <summary>The name of the key that it was submitted with, if the server has keys.</summary>
    public string? Owner { get; init; }

    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsEnding => Wish is Wish.Stop or Wish.Delete;
}

internal enum Wish
{
    Run,
    Pause,
    Stop,
    Delete,
}

/// <summary>From an engine. One with no checkpoints says that the engine has started on the run.</summary>
internal sealed record CheckpointsReached(string RunId, IReadOnlyList<Checkpoint> Checkpoints) : IRunMessage
{
    /// <summary>Something the user should know about a model that is not getting anywhere.</summary>
    public Warning? Hint { get; init; }

    /// <summary>A hash of the code that the engine runs, unless the model is built in.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The engine holds as many checkpoints as it may, and stands still until the analyser has stored some.</summary>
    public bool IsFarAhead { get; init; }
}

/// <summary>
/// From the analyser: how far it has got for good. Engines forget the checkpoints before that point and send again
/// those that are <paramref name="Missing"/>.
/// </summary>
/// <param name="Round">No checkpoint of an earlier round is needed.</param>
/// <param name="Substream">No checkpoint of a lower substream is needed.</param>
internal sealed record CheckpointsAwaited(string RunId, int Round, int Substream, IReadOnlyList<int> Missing) : IRunMessage
{
    /// <summary>Each replication is an execution, whatever the request said.</summary>
    public bool AreExecutions { get; init; }

    /// <summary>The most replications that would shorten the run, once that can be told.</summary>
    public int? Width { get; init; }

    /// <summary>Where the best scenario is sought, those that are still in the race, in order.</summary>
    public IReadOnlyList<int>? Racing { get; init; }

    /// <summary>The model of a race has shown that it runs on, so all of its replications are needed at once.</summary>
    public bool AreSeries { get; init; }

    /// <summary>The executions beyond <see cref="Substream"/> that it has for good.</summary>
    public IReadOnlyList<int> Finished { get; init; } = [];

    /// <summary>The version of the model that the run is pinned to: that of the first engine to start on it.</summary>
    public string? Fingerprint { get; init; }
}

/// <summary>From the analyser: the run as it stands, or as it finished.</summary>
internal sealed record RunAssessed(string RunId, RunResult Result) : IRunMessage
{
    /// <summary>They travel beside the result, since they are no part of its format.</summary>
    public IReadOnlyList<Trace> Traces { get; init; } = Result.Traces;
}

/// <summary>From the directory: all that a run has lost with its engines so far.</summary>
internal sealed record WorkLost(string RunId, LostWork? Lost) : IRunMessage
{
    /// <summary>Unless it is 0, the run is what kills them, and must fail.</summary>
    public int EnginesKilled { get; init; }
}

/// <summary>From the analyser: it keeps nothing more of a run that its user has deleted.</summary>
internal sealed record RunErased(string RunId) : IRunMessage;

/// <summary>From the analyser: the run is over, so engines drop it and the directory frees its slots.</summary>
internal sealed record StopRun(string RunId) : IRunMessage;
