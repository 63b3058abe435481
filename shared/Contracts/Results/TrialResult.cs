namespace Halfwidth.Contracts;

/// <summary>What two brief executions show of how a program would be read.</summary>
internal sealed record TrialResult
{
    public int SchemaVersion { get; init; } = RunResult.CurrentSchemaVersion;

    public required IReadOnlyList<TrialExecution> Executions { get; init; }

    public required IReadOnlyList<TrialMetric> Metrics { get; init; }

    /// <summary>Null if there was too little to compare.</summary>
    public bool? SeedHasEffect { get; init; }

    /// <summary>Whether <c>run</c> would take each execution as a whole experiment.</summary>
    public bool AreExperiments { get; init; }

    /// <summary>What stands in the way of a run.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Numbers were read, and no execution failed.</summary>
    public bool IsReady => !Warnings.Any(warning => warning.Code is "failed" or "nothing-read");

    /// <summary>The request to run next, with the options that the trial suggests.</summary>
    public required RunRequest Request { get; init; }

    /// <summary>That request as a command.</summary>
    public string? Command { get; init; }
}

/// <param name="Ended">By itself, before the trial cut it short.</param>
/// <param name="Lines">The first and the last, if there are many.</param>
internal sealed record TrialExecution(int Seed, double Seconds, bool Ended, string? Error, IReadOnlyList<TrialLine> Lines);

/// <param name="File">Null for standard output.</param>
internal sealed record TrialLine(string? File, long Number, string Text, IReadOnlyList<TrialValue> Read);

/// <param name="Value">Null where it is not a finite number.</param>
internal sealed record TrialValue(string Name, double? Value, double? Weight, string? Unit);

/// <param name="Count">Its values in the first execution.</param>
/// <param name="Values">Their mean in each execution.</param>
/// <param name="LeftOutAs">Why a run would leave it out unless asked.</param>
internal sealed record TrialMetric(string Name, string? Unit, long Count, IReadOnlyList<double?> Values, string? LeftOutAs)
{
    public bool IsCurve { get; init; }
}
