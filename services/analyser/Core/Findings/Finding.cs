using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>What the run's method makes of one statistic in one set of checkpoints.</summary>
/// <param name="Replications">The checkpoints in the set.</param>
internal sealed record Finding(Statistic Statistic, Target Target, Assessment Assessment, int Replications)
{
    public ThresholdResult? Threshold { get; init; }

    public ComparisonResult? Comparison { get; init; }

    public ControlResult? Controls { get; init; }

    public Flaw? Flaw { get; init; }

    public string? Unit { get; init; }

    /// <summary>What a warning calls it.</summary>
    public string Subject { get; init; } = Statistic.Label;

    /// <summary>The largest error that its conclusion could bear: the precision asked for, or the distance to another verdict.</summary>
    public double Margin { get; init; } = Target.AllowedHalfWidth(Assessment.Estimate ?? 0);

    /// <summary>Null unless the tail has been examined and is heavy.</summary>
    public double? TailShape { get; init; }

    /// <summary>Its interval lies wholly on the side of its threshold that is of no interest.</summary>
    public bool IsAbandoned => Threshold is { IsMet: true } && !Assessment.IsPrecise;

    public bool IsDone => IsSettled && Flaw is null;

    /// <summary>More observations would add nothing that was asked for.</summary>
    public bool IsSettled => Comparison is null ? Assessment.IsPrecise || IsAbandoned : Comparison.Verdict != Verdict.Undecided;

    public bool IsUnobserved => Flaw is null && Assessment.Estimate is null && Assessment.Observations + Assessment.Discarded == 0;

    /// <summary>The observations of each replication, if it has yet to settle.</summary>
    public long? WarmingUpFor => (Assessment.Doubts & (Doubts.NoSteadyState | Doubts.TooFew)) == 0
        ? null
        : (Assessment.Observations + Assessment.Discarded) / Math.Max(1, Replications);

    /// <summary>No relative precision can be met while this lasts.</summary>
    public bool HoldsZero => Target.Absolute is null && !IsSettled
        && Assessment is { Doubts: Doubts.None, Estimate: { } mean, HalfWidth: { } half } && Math.Abs(mean) <= half;

    /// <param name="unfinished">The status to give it unless it is done. Null if it is.</param>
    public MetricResult ToResult(MetricStatus? unfinished) => new()
    {
        Name = Statistic.Metric,
        Statistic = Statistic.Kind,
        Quantile = Statistic.Kind == Statistic.Quantile ? Statistic.Level : null,
        Exceeds = Statistic.Kind == Statistic.Exceedance ? Statistic.Level : null,
        Unit = Statistic.Kind is Statistic.Mean or Statistic.Quantile ? Unit : null,
        Missing = Flaw?.Missing,
        Status = unfinished ?? (IsAbandoned ? MetricStatus.Abandoned : MetricStatus.Converged),
        Estimate = Assessment.Estimate,
        HalfWidth = Assessment.HalfWidth,
        Confidence = Target.Confidence,
        Observations = Assessment.Observations,
        Discarded = Assessment.Discarded,
        Transient = Assessment.Transient,
        Replications = Replications,
        Precision = Target.Relative,
        Absolute = Target.Absolute,
        Shortfall = Assessment is { HalfWidth: not null, Shortfall: > 1 and < 1e30 } && !HoldsZero && !IsDone ? Assessment.Shortfall : null,
        TailShape = TailShape,
        Threshold = Threshold,
        Comparison = Comparison,
        Controls = Controls,
    };
}
