namespace Halfwidth.Contracts;

/// <summary>What a replication noticed of one metric that its summary does not show.</summary>
internal sealed record MetricNotes
{
    public static MetricNotes None { get; } = new();

    public string? Unit { get; init; }

    /// <summary>It came neither on a line such as <c>wait 3.2</c> nor from a pattern.</summary>
    public bool IsFromReport { get; init; }

    /// <summary>Why it is no metric unless it is asked for, as in "a clock".</summary>
    public string? LeftOutAs { get; init; }

    /// <summary>Why it could not be read for certain, and which option would settle that.</summary>
    public string? Doubt { get; init; }

    /// <summary>The values that were not finite numbers.</summary>
    public long Missing { get; init; }

    /// <summary>A third number on its lines was taken for a weight.</summary>
    public bool HasWeights { get; init; }

    /// <summary>Its steps up less its steps down, if nearly all go one way. Otherwise 0.</summary>
    public long SteadySteps { get; init; }
}
