using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>How often a request's intervals held the true value, and at what cost. Lengths are means over the experiments.</summary>
internal sealed record CoverageResult
{
    public int SchemaVersion { get; init; } = RunResult.CurrentSchemaVersion;

    /// <summary>Its seed is the study's, from which each experiment's is derived.</summary>
    public required RunRequest Request { get; init; }

    public required RunStatus Status { get; init; }

    public required string Metric { get; init; }

    public required double TrueValue { get; init; }

    public CoverageSchedule Schedule { get; init; }

    /// <summary>Those that count: the dropped ones do not.</summary>
    public int Experiments { get; init; }

    /// <summary>An experiment that gave no interval is a miss.</summary>
    public int Misses { get; init; }

    public int Unconverged { get; init; }

    public int Dropped { get; init; }

    public double Coverage { get; init; }

    public double Lower { get; init; }

    public double Upper { get; init; }

    public ProportionInterval Interval { get; init; }

    public double MeanObservations { get; init; }

    /// <summary>(z·σ/half-width)², where the asymptotic variance σ² is known.</summary>
    public double? IdealObservations { get; init; }

    public double? MeanHalfWidth { get; init; }

    public double MeanReplications { get; init; }

    /// <summary>Observations discarded from each replication.</summary>
    public double MeanWarmup { get; init; }

    public double MeanCheckpoints { get; init; }

    /// <summary>The length of a run with one replication over the length of each replication here.</summary>
    public double? SpeedUp { get; init; }

    public double? AmdahlBound { get; init; }

    public double ElapsedSeconds { get; init; }

    /// <summary>The coverage and its interval as the study grew.</summary>
    public IReadOnlyList<Progress> History { get; init; } = [];
}

internal enum CoverageSchedule
{
    Fixed,

    /// <summary>Simulated engines of unequal speed that join late and die.</summary>
    Elastic,
}

/// <summary>An estimate as it stood after some observations or experiments.</summary>
internal sealed record Progress(long Count, double Estimate, double? HalfWidth);
