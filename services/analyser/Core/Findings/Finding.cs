using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>What the run's method makes of one metric in one set of checkpoints.</summary>
/// <param name="Replications">The checkpoints in the set.</param>
public sealed record Finding(string Metric, Target Target, Assessment Assessment, int Replications)
{
    public bool IsUnobserved => Assessment.Estimate is null && Assessment.Observations + Assessment.Discarded == 0;

    /// <summary>No relative precision can be met while this lasts.</summary>
    public bool HoldsZero => Target.Absolute is null && Assessment is { Doubts: Doubts.None, Estimate: { } mean, HalfWidth: { } half }
        && Math.Abs(mean) <= half;

    public static Finding Of(RunPlan plan, string metric, IReadOnlyList<Checkpoint> checkpoints)
    {
        var summaries = new Summary[checkpoints.Count];
        for (var i = 0; i < summaries.Length; i++)
        {
            summaries[i] = checkpoints[i].SummaryOf(metric);
        }

        var target = plan.TargetOf(metric);
        return new(metric, target, plan.Method.Assess(summaries, target, plan.Request.Options), summaries.Length);
    }

    public MetricResult ToResult(MetricStatus status) => new()
    {
        Name = Metric,
        Status = status,
        Estimate = Assessment.Estimate,
        HalfWidth = Assessment.HalfWidth,
        Confidence = Target.Confidence,
        Observations = Assessment.Observations,
        Discarded = Assessment.Discarded,
        Transient = Assessment.Transient,
        Replications = Replications,
        Precision = Target.Relative,
        Absolute = Target.Absolute,
        Shortfall = Assessment is { HalfWidth: not null, Shortfall: > 1 and < 1e30 } && !HoldsZero ? Assessment.Shortfall : null,
    };
}
